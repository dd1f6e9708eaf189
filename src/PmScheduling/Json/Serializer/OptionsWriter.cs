using System.Text.Json;
using PmScheduling.Fitting;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>Writes the fields that <see cref="OptionsReader"/> reads. A progress listener and an initial plan are no settings, and stay behind.</summary>
internal static class OptionsWriter
{
    public static void Write(Utf8JsonWriter writer, SolveOptions options)
    {
        writer.WriteIfGiven("objective", options.Objective?.ToName());
        writer.WritePropertyName("method");
        MethodJson.Write(writer, options.Method);
        WriteRun(writer, options.TimeLimit, options.Seed, options.Threads);
    }

    public static void Write(Utf8JsonWriter writer, ReplanOptions options)
    {
        writer.WriteIfGiven("elapsed", options.Elapsed);
        writer.WriteNumber("freeze", options.Freeze);
        writer.WriteNumber("tolerance", options.Tolerance);
        writer.WriteStartObject("solving");
        Write(writer, options.Solving);
        writer.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter writer, SimulationOptions options)
    {
        writer.WriteIfGiven("runs", options.Runs);
        writer.WriteIfGiven("deadline", options.Deadline);
        writer.WriteIfGiven("deadlineDate", options.DeadlineDate);
        WriteRun(writer, timeLimit: null, options.Seed, options.Threads);
    }

    public static void Write(Utf8JsonWriter writer, ComparisonOptions options)
    {
        writer.WriteIfGiven("objective", options.Objective?.ToName());
        writer.WriteStartArray("methods");
        foreach (SolveMethod method in options.Methods)
        {
            MethodJson.Write(writer, method);
        }

        writer.WriteEndArray();
        WriteRun(writer, options.TimeLimit, options.Seed, options.Threads);
    }

    public static void Write(Utf8JsonWriter writer, CrewStudyOptions options)
    {
        writer.WriteIfGiven("crew", options.Crew);
        if (options.Sizes is not null)
        {
            writer.WriteStartArray("sizes");
            foreach (int size in options.Sizes)
            {
                writer.WriteNumberValue(size);
            }

            writer.WriteEndArray();
        }

        if (options.Repairs is { } repairs)
        {
            writer.WriteBoolean("repairs", repairs);
        }

        writer.WriteIfGiven("wage", options.Wage);
        writer.WriteIfGiven("objective", options.Objective?.ToName());
        writer.WriteIfGiven("runs", options.Runs);
        WriteRun(writer, options.TimeLimit, options.Seed, options.Threads);
    }

    public static void Write(Utf8JsonWriter writer, TradeoffOptions options)
    {
        writer.WriteString("against", options.Against.ToName());
        writer.WriteNumber("maxPoints", options.MaxPoints);
        WriteRun(writer, options.TimeLimit, options.Seed, options.Threads);
    }

    public static void Write(Utf8JsonWriter writer, FitOptions options)
    {
        writer.WriteIfTrue("pool", options.Pool);
        writer.WriteIfTrue("imperfectPm", options.ImperfectPm);
        writer.WriteNumber("confidence", options.Confidence);
        writer.WriteIfGiven("pmTime", options.PmTime);
        writer.WriteIfGiven("repairTime", options.RepairTime);
        writer.WriteIfTrue("fromFirstPm", options.FromFirstPm);
        writer.WriteIfTrue("skipPmsAtFailures", options.SkipPmsAtFailures);
        writer.WriteInstant("start", options.Start);
        writer.WriteInstant("from", options.From);
        writer.WriteInstant("until", options.Until);
        writer.WriteUnless("utilization", options.Utilization, usual: 1);
    }

    public static void Write(Utf8JsonWriter writer, WorkforceOptions options)
    {
        writer.WriteString("method", WorkforcePlanner.NameOf(options.Method));
        writer.WriteIfTrue("fewestPeople", options.FewestPeople);
        WriteRun(writer, options.TimeLimit, options.Seed, threads: null);
    }

    private static void WriteRun(Utf8JsonWriter writer, TimeSpan? timeLimit, int seed, int? threads)
    {
        writer.WriteSeconds("timeLimit", timeLimit);
        writer.WriteNumber("seed", seed);
        writer.WriteIfGiven("threads", threads);
    }
}
