using System.Text;
using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>Reads and writes the JSON plan file.</summary>
public static class PlanFile
{
    private const int FormatVersion = 1;

    /// <summary>Reads the ids, kinds and order from a plan file, and works out the rest afresh.</summary>
    /// <param name="path">The JSON file, or a table of steps as <see cref="PlanCsv"/> and <see cref="PlanWorkbook"/> write it.</param>
    /// <param name="problem">The problem that the plan is for.</param>
    /// <param name="objective">What to measure. By default, the file's objective, or else the problem's.</param>
    /// <returns>The plan.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, has faults, or does not fit the problem.</exception>
    public static Plan Read(string path, Problem problem, Objective? objective = null)
    {
        PlanOutline outline = ReadOutline(path, objective);
        return InputFile.Naming(path, () => Evaluate(outline, problem, objective));
    }

    /// <summary>Reads a plan from JSON text, as <see cref="Read"/> does from a file.</summary>
    /// <param name="json">The content of a plan file.</param>
    /// <param name="problem">The problem that the plan is for.</param>
    /// <param name="objective">What to measure. By default, the text's objective, or else the problem's.</param>
    /// <returns>The plan.</returns>
    /// <exception cref="InvalidInputException">The text has faults, or does not fit the problem.</exception>
    public static Plan Parse(string json, Problem problem, Objective? objective = null) =>
        Evaluate(OutlineOf(Encoding.UTF8.GetBytes(json), objective), problem, objective);

    /// <summary>Reads a plan file without its problem, whose jobs may since have changed.</summary>
    /// <param name="path">The JSON file, or a table of steps as <see cref="PlanCsv"/> and <see cref="PlanWorkbook"/> write it.</param>
    /// <returns>The ids, the order and the times of its steps.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults.</exception>
    public static PlanOutline ReadOutline(string path) => ReadOutline(path, objective: null);

    /// <summary>Writes a plan file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Solution solution) => OutputFile.Write(path, stream => Write(stream, solution));

    /// <summary>Writes a plan file's content to a stream, as UTF-8, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="solution">The plan with its bound.</param>
    public static void Write(Stream stream, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        JsonText.Write(stream, writer => WriteSolution(writer, solution), IsIndented(solution));
    }

    /// <summary>The plan as JSON text.</summary>
    /// <param name="solution">The plan with its bound.</param>
    /// <returns>The content of a plan file.</returns>
    public static string ToJson(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return JsonText.ToText(writer => WriteSolution(writer, solution), IsIndented(solution));
    }

    // Indented, the plan of a problem near the job limit would be too large to read back.
    internal static bool IsIndented(Solution solution) => solution.Plan.Problem.Jobs.Count <= 100_000;

    private static PlanOutline ReadOutline(string path, Objective? objective)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return PlanTable.IsTable(path, bytes)
            ? PlanTable.Read(TableFile.FromStream(new MemoryStream(bytes), path))
            : InputFile.Naming(path, () => OutlineOf(bytes, objective));
    }

    private static Plan Evaluate(PlanOutline outline, Problem problem, Objective? objective) =>
        Scheduler.Evaluate(problem, outline.Machines, objective ?? outline.Objective);

    // Other fields are passed over: they are results, and later releases add to them.
    private static PlanOutline OutlineOf(byte[] bytes, Objective? objective)
    {
        using JsonDocument document = JsonText.Parse(bytes);
        List<InputFault> faults = [];
        var root = JsonFields.Root(document, "plan", FormatVersion, faults);
        if (root.Find("jobs") is { ValueKind: JsonValueKind.Array } && root.Objects("machines", "machine").All(machine => machine.Find("steps") is null))
        {
            throw new InvalidInputException("plan", "this is a problem file; give a plan file, which lists each machine's steps.");
        }

        objective ??= root.Text("objective") is { } name ? ObjectiveNames.Parse(name) : null;
        List<MachineSequence> sequences = [];
        foreach (JsonFields machine in root.Objects("machines", "machine", required: true))
        {
            string id = machine.Text("id", required: true) ?? "";
            sequences.Add(new MachineSequence(id, StepReader.Read(machine.Objects("steps", $"machine \"{id}\", step", required: true), withTimes: true)));
        }

        // A start that is no date must not stop an older file from opening, so its faults go nowhere.
        DateTime? start = JsonFields.Root(document, "plan", FormatVersion, faults: []).Date("start");
        return faults.Count == 0 ? new PlanOutline { Machines = sequences, Start = start, Objective = objective } : throw new InvalidInputException(faults);
    }

    private static void WriteSolution(Utf8JsonWriter writer, Solution solution)
    {
        writer.WriteStartObject();
        WriteFields(writer, solution);
        writer.WriteEndObject();
    }

    internal static void WriteFields(Utf8JsonWriter writer, Solution solution)
    {
        Plan plan = solution.Plan;
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteIfGiven("name", plan.Problem.Name);
        writer.WriteString("objective", plan.Objective.ToName());
        writer.WriteString("method", solution.Method);
        writer.WriteString("status", JsonText.NameOf(solution.Status));
        writer.WriteString("stopReason", JsonText.NameOf(solution.StopReason));
        writer.WriteNumber("value", solution.Value);
        writer.WriteNumber("lowerBound", solution.LowerBound);
        writer.WriteNumber("gap", solution.Gap);
        writer.WriteNumber("solveSeconds", solution.SolveTime.TotalSeconds);
        writer.WriteNumber("makespan", plan.Makespan);
        writer.WriteNumber("pmCount", plan.PmCount);
        writer.WriteNumber("expectedFailures", plan.ExpectedFailures);
        WriteCost(writer, plan.Cost);
        writer.WriteIfGiven("start", plan.Problem.Start);
        writer.WriteStartArray("machines");
        foreach (MachinePlan machine in plan.Machines)
        {
            writer.WriteStartObject();
            writer.WriteString("id", machine.Machine.Id);
            writer.WriteNumber("end", machine.End);
            writer.WriteNumber("endAge", machine.EndAge);
            writer.WriteStartArray("steps");
            foreach (PlanStep step in machine.Steps)
            {
                WriteStep(writer, plan.Problem, step);
                writer.FlushIfFull();
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WriteCost(Utf8JsonWriter writer, PlanCost? cost)
    {
        if (cost is not null)
        {
            writer.WriteStartObject("cost");
            writer.WriteNumber("total", cost.Total);
            writer.WriteNumber("pms", cost.Pms);
            writer.WriteNumber("repairs", cost.Repairs);
            writer.WriteNumber("setups", cost.Setups);
            writer.WriteNumber("running", cost.Running);
            writer.WriteNumber("lateness", cost.Lateness);
            writer.WriteNumber("time", cost.Time);
            writer.WriteEndObject();
        }
    }

    private static void WriteStep(Utf8JsonWriter writer, Problem problem, PlanStep step)
    {
        writer.WriteStartObject();
        writer.WriteString("kind", step.Kind switch { StepKind.Job => "job", StepKind.Setup => "setup", _ => "pm" });
        writer.WriteIfGiven("job", step.Job?.Id);
        writer.WriteIfGiven("name", step.Job?.Name);
        writer.WriteNumber("start", step.Start);
        writer.WriteNumber("end", step.End);
        writer.WriteIfGiven("startDate", problem.DateAt(step.Start));
        writer.WriteIfGiven("endDate", problem.DateAt(step.End));
        writer.WriteNumber("startAge", step.StartAge);
        writer.WriteIfGiven("expectedFailures", step.Kind == StepKind.Job ? step.ExpectedFailures : null);
        writer.WriteIfGiven("tardiness", step is { Kind: StepKind.Job, Job.Due: not null } ? step.Tardiness : null);
        writer.WriteEndObject();
    }
}
