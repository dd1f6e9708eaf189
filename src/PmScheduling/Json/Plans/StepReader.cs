namespace PmScheduling;

/// <summary>Reads steps as a plan file writes them.</summary>
internal static class StepReader
{
    /// <summary>The jobs and PMs. Set-ups are worked out afresh, so only their starts are kept, as those of their jobs.</summary>
    public static List<SequenceStep> Read(IEnumerable<JsonFields> steps, bool withTimes)
    {
        // Times were never read from older files, so one that is no number must not stop them from opening.
        static double? Time(JsonFields step, string field) => step.Find(field) is { ValueKind: System.Text.Json.JsonValueKind.Number } value ? value.GetDouble() : null;

        List<SequenceStep> read = [];
        (string? Job, double? Start) setup = default;
        foreach (JsonFields step in steps)
        {
            string? kind = step.Text("kind", required: true);
            if (Is(kind, "setup"))
            {
                setup = (step.Text("job"), Time(step, "start"));
                continue;
            }

            if (kind is not null && !Is(kind, "job") && !Is(kind, "pm"))
            {
                step.Fault("kind", $"kind is \"{kind}\", but must be \"job\", \"setup\" or \"pm\".");
            }

            SequenceStep next = Is(kind, "job") ? step.Text("job", required: true) ?? "" : SequenceStep.Pm;
            double? start = (setup.Job is not null && setup.Job == next.JobId ? setup.Start : null) ?? Time(step, "start");
            double? workStart = Time(step, "start") == start ? null : Time(step, "start");
            read.Add(withTimes && start is { } given ? next.PlannedFor(given, Time(step, "end") ?? given) with { WorkStart = workStart } : next);
        }

        return read;
    }

    private static bool Is(string? kind, string name) => string.Equals(kind, name, StringComparison.OrdinalIgnoreCase);
}
