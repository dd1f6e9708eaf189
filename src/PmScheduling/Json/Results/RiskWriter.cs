using System.Text.Json;

namespace PmScheduling;

/// <summary>Writes a simulation's report.</summary>
internal static class RiskWriter
{
    private const int FormatVersion = 1;

    public static void WriteLatenessAndCost(Utf8JsonWriter writer, RiskReport report)
    {
        writer.WriteNumber("meanTotalTardiness", report.MeanTotalTardiness);
        if (report.Cost is { } cost)
        {
            writer.WriteStartObject("cost");
            writer.WriteIfGiven("nominal", report.Plan.Cost?.Total);
            writer.WriteNumber("mean", cost.Mean);
            writer.WriteNumber("standardError", cost.StandardError);
            WritePercentiles(writer, cost.P50, cost.P90, cost.P95);
            writer.WriteEndObject();
        }
    }

    public static void WriteCrew(Utf8JsonWriter writer, CrewRisk crew)
    {
        writer.WriteNumber("size", crew.Crew.Size);
        writer.WriteNumber("meanHours", crew.MeanHours);
        writer.WriteNumber("utilisation", crew.Utilisation);
        writer.WriteNumber("meanWait", crew.MeanWait);
    }

    public static void Write(Utf8JsonWriter writer, RiskReport report)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteIfGiven("name", report.Plan.Problem.Name);
        writer.WriteNumber("runs", report.Runs);
        writer.WriteNumber("seed", report.Seed);
        writer.WriteNumber("nominal", report.Plan.Makespan);
        writer.WriteNumber("nominalChance", report.NominalChance);
        writer.WriteNumber("mean", report.Mean);
        writer.WriteNumber("standardError", report.StandardError);
        writer.WriteNumber("standardDeviation", report.StandardDeviation);
        writer.WriteNumber("minimum", report.Minimum);
        WritePercentiles(writer, report.P50, report.P90, report.P95);
        writer.WriteNumber("maximum", report.Maximum);
        writer.WriteIfGiven("deadline", report.Deadline);
        writer.WriteIfGiven("deadlineDate", report.Deadline is { } deadline ? report.Plan.Problem.DateAt(deadline) : null);
        writer.WriteIfGiven("deadlineChance", report.DeadlineChance);
        WriteLatenessAndCost(writer, report);
        WriteList(writer, "histogram", report.Histogram, bin =>
        {
            writer.WriteNumber("from", bin.From);
            writer.WriteNumber("to", bin.To);
            writer.WriteNumber("count", bin.Count);
        });
        WriteList(writer, "machines", report.Machines, machine =>
        {
            writer.WriteString("id", machine.Machine.Id);
            writer.WriteNumber("meanEnd", machine.MeanEnd);
            writer.WriteNumber("meanFailures", machine.MeanFailures);
            writer.WriteNumber("meanDowntime", machine.MeanDowntime);
            writer.WriteNumber("lastChance", machine.LastChance);
        });
        if (report.Crews.Count > 0)
        {
            WriteList(writer, "crews", report.Crews, crew =>
            {
                writer.WriteString("id", crew.Crew.Id);
                WriteCrew(writer, crew);
            });
        }

        WriteList(writer, "jobs", report.Jobs, job =>
        {
            writer.WriteString("id", job.Job.Id);
            writer.WriteIfGiven("name", job.Job.Name);
            writer.WriteNumber("meanEnd", job.MeanEnd);
            WritePercentiles(writer, job.P50, job.P90, job.P95);
            writer.WriteIfGiven("due", job.Job.Due);
            writer.WriteNumber("lateChance", job.LateChance);
        });
        writer.WriteEndObject();
    }

    private static void WritePercentiles(Utf8JsonWriter writer, double p50, double p90, double p95)
    {
        writer.WriteNumber("p50", p50);
        writer.WriteNumber("p90", p90);
        writer.WriteNumber("p95", p95);
    }

    public static void WriteList<T>(Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
        {
            writer.WriteStartObject();
            writeFields(item);
            writer.WriteEndObject();
            writer.FlushIfFull();
        }

        writer.WriteEndArray();
    }
}
