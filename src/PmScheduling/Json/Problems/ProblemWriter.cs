using System.Globalization;
using System.Text.Json;

namespace PmScheduling;

/// <summary>Writes the JSON of a problem file, without the fields that have their defaults.</summary>
internal static class ProblemWriter
{
    public static void Write(Utf8JsonWriter writer, Problem problem)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", ProblemReader.FormatVersion);
        writer.WriteIfGiven("name", problem.Name);
        writer.WriteString("objective", problem.Objective.ToName());
        writer.WriteIfGiven("start", problem.Start);
        writer.WriteUnless("timeCost", problem.TimeCost);
        writer.WriteObjectsIfAny("calendars", problem.Calendars, WriteCalendar);
        writer.WriteObjectsIfAny("crews", problem.Crews, WriteCrew);
        writer.WriteObjectsIfAny("tools", problem.Tools, WriteTool);
        writer.WriteObjects("machines", problem.Machines, WriteMachine);
        writer.WriteObjects("jobs", problem.Jobs, WriteJob);
        writer.WriteObjectsIfAny<object>("changeovers", [.. problem.ChangeoverRules, .. problem.ChangeoverTables], WriteChangeover);
        writer.WriteEndObject();
    }

    public static void WriteMachine(Utf8JsonWriter writer, Machine machine)
    {
        writer.WriteString("id", machine.Id);
        writer.WriteIfGiven("shape", machine.Shape);
        writer.WriteIfGiven("scale", machine.Scale);
        writer.WriteIfGiven("pmTime", machine.PmTime);
        writer.WriteIfGiven("repairTime", machine.RepairTime);
        writer.WriteIfGiven("repairShape", machine.RepairShape);
        writer.WriteUnless("age", machine.Age);
        writer.WriteUnless("ready", machine.Ready);
        writer.WriteIfGiven("pmInterval", machine.PmInterval);
        writer.WriteUnless("pmEffect", machine.PmEffect, usual: 1);
        writer.WriteIfGiven("maxAge", machine.MaxAge);
        writer.WriteUnless("speed", machine.Speed, usual: 1);
        writer.WriteIfGiven("family", machine.Family);
        writer.WriteIfGiven("calendar", machine.Calendar);
        writer.WriteObjectsIfAny("downtime", machine.Downtime, WriteWindow);
        writer.WriteIfGiven("crew", machine.Crew);
        writer.WriteObjectsIfAny("fixed", machine.Fixed, WriteFixedStep);
        writer.WriteUnless("pmCost", machine.PmCost);
        writer.WriteUnless("repairCost", machine.RepairCost);
        writer.WriteUnless("setupCost", machine.SetupCost);
        writer.WriteUnless("runCost", machine.RunCost);
    }

    private static void WriteFixedStep(Utf8JsonWriter writer, SequenceStep step)
    {
        writer.WriteString("kind", JsonText.NameOf(step.Kind));
        writer.WriteIfGiven("job", step.JobId);
    }

    public static void WriteJob(Utf8JsonWriter writer, Job job)
    {
        writer.WriteString("id", job.Id);
        writer.WriteIfGiven("name", job.Name);
        writer.WriteIfGiven("order", job.Order);
        writer.WriteIfGiven("quantity", job.Quantity);
        writer.WriteIfGiven("duration", job.GivenDuration);
        if (job.Durations.Count > 0)
        {
            writer.WriteStartObject("durations");
            foreach ((string machine, double duration) in job.Durations)
            {
                writer.WriteNumber(machine, duration);
            }

            writer.WriteEndObject();
        }

        writer.WriteUnless("release", job.Release);
        writer.WriteIfGiven("due", job.Due);
        writer.WriteUnless("weight", job.Weight, usual: 1);
        writer.WriteUnless("lateCost", job.LateCost);
        writer.WriteIfGiven("machines", job.AllowedMachines);
        writer.WriteUnless("setup", job.Setup);
        writer.WriteIfGiven("family", job.Family);
        writer.WriteIfTrue("unbroken", job.Unbroken);
        writer.WriteIfGiven("after", job.After.Count == 0 ? null : job.After);
        writer.WriteUnless("lag", job.Lag);
        writer.WriteIfGiven("tools", job.Tools.Count == 0 ? null : job.Tools);
    }

    public static void WriteCalendar(Utf8JsonWriter writer, WorkCalendar calendar)
    {
        writer.WriteString("id", calendar.Id);
        if (calendar.Weekly is { } shifts)
        {
            writer.WriteObjects("weekly", shifts, WriteShift);
        }

        writer.WriteObjectsIfAny("open", calendar.Open, WriteWindow);
        writer.WriteObjectsIfAny("closed", calendar.Closed, WriteWindow);
    }

    public static void WriteShift(Utf8JsonWriter writer, Shift shift)
    {
        static string Text(TimeOnly time) =>
            time.ToString(time.Ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : "HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

        writer.WriteIfGiven("days", shift.Days.Select(day => JsonText.NameOf(day)[..3]));
        writer.WriteString("from", Text(shift.From));
        writer.WriteString("to", Text(shift.To));
    }

    public static void WriteWindow(Utf8JsonWriter writer, TimeWindow window)
    {
        foreach ((string name, Moment moment) in new[] { ("from", window.From), ("to", window.To) })
        {
            writer.WriteIfGiven(name, moment.Hours);
            writer.WriteIfGiven(name, moment.Date);
        }
    }

    public static void WriteCrew(Utf8JsonWriter writer, MaintenanceCrew crew)
    {
        writer.WriteString("id", crew.Id);
        writer.WriteUnless("size", crew.Size, usual: 1);
        writer.WriteIfGiven("calendar", crew.Calendar);
        writer.WriteIfTrue("repairs", crew.Repairs);
    }

    public static void WriteTool(Utf8JsonWriter writer, SharedTool tool)
    {
        writer.WriteString("id", tool.Id);
        writer.WriteUnless("count", tool.Count, usual: 1);
    }

    public static void WriteChangeover(Utf8JsonWriter writer, object changeover)
    {
        // A row stays on one line, so that the table reads as one.
        static string Row(IEnumerable<double> times) => $"[{string.Join(", ", times.Select(time => time.ToString(CultureInfo.InvariantCulture)))}]";

        if (changeover is ChangeoverRule rule)
        {
            writer.WriteIfGiven("from", rule.From);
            writer.WriteIfGiven("to", rule.To);
            writer.WriteIfGiven("machines", rule.Machines);
            writer.WriteNumber("time", rule.Time);
        }
        else if (changeover is ChangeoverTable table)
        {
            writer.WriteIfGiven("families", table.Families);
            writer.WriteIfGiven("machines", table.Machines);
            if (table.First is { } first)
            {
                writer.WritePropertyName("first");
                writer.WriteRawValue(Row(first), skipInputValidation: true);
            }

            writer.WritePropertyName("times");
            string Break(int depth) => writer.Options.Indented ? $"\n{new string(' ', 2 * depth)}" : "";
            string rows = string.Join(",", table.Times.Select(row => Break(writer.CurrentDepth + 1) + Row(row)));
            writer.WriteRawValue($"[{rows}{Break(writer.CurrentDepth)}]", skipInputValidation: true);
        }
    }
}
