using System.Text.Json;

namespace PmScheduling;

/// <summary>The part of a plan file that is read back: ids, order and times. Other fields are results, and are passed over.</summary>
internal static class OutlineJson
{
    public const int FormatVersion = 1;

    /// <param name="json">The whole plan file.</param>
    /// <param name="objective">Takes the place of the file's, which is then not read.</param>
    public static PlanOutline Read(JsonElement json, Objective? objective)
    {
        List<InputFault> faults = [];
        var root = JsonFields.Root(json, "plan", FormatVersion, faults);
        if (root.Find("jobs") is { ValueKind: JsonValueKind.Array } && root.Objects("machines", "machine").All(machine => machine.Find("steps") is null))
        {
            throw new InvalidInputException("plan", "this is a problem file; give a plan file, which lists each machine's steps.");
        }

        objective ??= root.Text("objective") is { } name ? ObjectiveNames.Parse(name) : null;
        MachineSequence[] sequences = [.. root.Objects("machines", "machine", required: true).Select(ReadSequence)];

        // A start that is no date must not stop an older file from opening, so its faults go nowhere.
        DateTime? start = JsonFields.Root(json, "plan", FormatVersion, faults: []).Date("start");
        return faults.Count == 0 ? new PlanOutline { Machines = sequences, Start = start, Objective = objective } : throw new InvalidInputException(faults);
    }

    public static MachineSequence ReadSequence(JsonFields fields)
    {
        string id = fields.Text("id", required: true) ?? "";
        return new MachineSequence(id, StepReader.Read(fields.Objects("steps", $"machine \"{id}\", step", required: true), withTimes: true));
    }

    public static SequenceStep? ReadStep(JsonFields fields)
    {
        SequenceStep? step = StepReader.Read([fields], withTimes: true).SingleOrDefault();
        if (step is null)
        {
            fields.Fault("kind", "kind is \"setup\", but set-ups are worked out afresh; give only jobs and PMs.");
        }

        return step;
    }

    public static void Write(Utf8JsonWriter writer, PlanOutline outline)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteIfGiven("objective", outline.Objective?.ToName());
        writer.WriteIfGiven("start", outline.Start);
        writer.WriteObjects("machines", outline.Machines, WriteSequence);
        writer.WriteEndObject();
    }

    public static void WriteSequence(Utf8JsonWriter writer, MachineSequence sequence)
    {
        writer.WriteString("id", sequence.MachineId);
        writer.WriteObjects("steps", sequence.Steps.SelectMany(Lines), WriteLine);
    }

    public static void WriteStep(Utf8JsonWriter writer, SequenceStep step) => WriteLine(writer, Lines(step with { WorkStart = null }).Single());

    // A job that starts with a set-up holds its tools from then, so that start must be kept too.
    private static IEnumerable<Line> Lines(SequenceStep step)
    {
        if (step.WorkStart > step.PlannedStart)
        {
            yield return new Line(StepKind.Setup, step.JobId, step.PlannedStart, End: null);
        }

        yield return new Line(step.Kind, step.JobId, step.WorkStart ?? step.PlannedStart, step.PlannedEnd);
    }

    private static void WriteLine(Utf8JsonWriter writer, Line line)
    {
        writer.WriteString("kind", JsonText.NameOf(line.Kind));
        writer.WriteIfGiven("job", line.Job);
        writer.WriteIfGiven("start", line.Start);
        writer.WriteIfGiven("end", line.End);
    }

    private readonly record struct Line(StepKind Kind, string? Job, double? Start, double? End);
}
