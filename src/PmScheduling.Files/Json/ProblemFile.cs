using System.Text;
using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>Reads and writes the JSON problem file.</summary>
public static class ProblemFile
{
    private const int FormatVersion = 1;

    /// <summary>Reads a problem file.</summary>
    /// <param name="path">The file, in UTF-8 or UTF-16.</param>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; all are listed.</exception>
    public static Problem Read(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return InputFile.Naming(path, () => FromBytes(bytes));
    }

    /// <summary>Reads a problem from JSON text.</summary>
    /// <param name="json">The content of a problem file.</param>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">The text has faults; all are listed.</exception>
    public static Problem Parse(string json) => FromBytes(Encoding.UTF8.GetBytes(json));

    /// <summary>Writes a problem file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="problem">The problem.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => WriteProblem(writer, problem)));
    }

    /// <summary>The problem as JSON text.</summary>
    /// <param name="problem">The problem.</param>
    /// <returns>The content of a problem file.</returns>
    public static string ToJson(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return JsonText.ToText(writer => WriteProblem(writer, problem));
    }

    private static Problem FromBytes(byte[] bytes)
    {
        using JsonDocument document = JsonText.Parse(bytes);
        List<InputFault> faults = [];
        var root = JsonFields.Root(document, "problem", FormatVersion, faults);
        if (root.Find("jobs") is null && root.Find("lowerBound") is not null)
        {
            throw new InvalidInputException("problem", "this is a plan file; give the problem file, which lists the machines and the jobs.");
        }

        root.Allow("formatVersion", "name", "objective", "start", "machines", "jobs");
        ProblemBuilder builder = new ProblemBuilder().Named(root.Text("name")).StartingAt(root.Date("start"));
        try
        {
            builder.Minimize(ObjectiveNames.Parse(root.Text("objective") ?? "makespan"));
        }
        catch (InvalidInputException error)
        {
            faults.AddRange(error.Faults);
        }

        foreach (JsonFields machine in root.Objects("machines", "machine", required: true, Limits.MaxMachines))
        {
            builder.AddMachine(ReadMachine(machine));
        }

        foreach (JsonFields job in root.Objects("jobs", "job", required: true, Limits.MaxJobs))
        {
            builder.AddJob(ReadJob(job));
        }

        Problem problem;
        try
        {
            problem = builder.Build();
        }
        catch (InvalidInputException error)
        {
            // A field that could not be read would otherwise be reported again, as missing.
            var reported = faults.Select(fault => (fault.Item, fault.Field)).ToHashSet();
            throw new InvalidInputException([.. faults, .. error.Faults.Where(fault => !reported.Contains((fault.Item, fault.Field)))]);
        }

        return faults.Count == 0 ? problem : throw new InvalidInputException(faults);
    }

    private static Machine ReadMachine(JsonFields fields)
    {
        fields.Allow("id", "shape", "scale", "pmTime", "repairTime", "repairShape", "age", "ready", "pmInterval");
        return new Machine
        {
            Id = fields.Text("id", required: true) ?? "",
            Shape = fields.Number("shape"),
            Scale = fields.Number("scale"),
            PmTime = fields.Number("pmTime"),
            RepairTime = fields.Number("repairTime"),
            RepairShape = fields.Number("repairShape"),
            Age = fields.Number("age") ?? 0,
            Ready = fields.Number("ready") ?? 0,
            PmInterval = fields.Number("pmInterval"),
        };
    }

    private static Job ReadJob(JsonFields fields)
    {
        fields.Allow("id", "duration", "name", "release", "due", "weight", "machines");
        return new Job
        {
            Id = fields.Text("id", required: true) ?? "",
            Duration = fields.Number("duration", required: true) ?? 0,
            Name = fields.Text("name"),
            Release = fields.Number("release") ?? 0,
            Due = fields.Number("due"),
            Weight = fields.Number("weight") ?? 1,
            AllowedMachines = fields.Texts("machines"),
        };
    }

    private static void WriteProblem(Utf8JsonWriter writer, Problem problem)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteIfGiven("name", problem.Name);
        writer.WriteString("objective", problem.Objective.ToName());
        writer.WriteIfGiven("start", problem.Start);
        writer.WriteStartArray("machines");
        foreach (Machine machine in problem.Machines)
        {
            WriteMachine(writer, machine);
        }

        writer.WriteEndArray();
        writer.WriteStartArray("jobs");
        foreach (Job job in problem.Jobs)
        {
            WriteJob(writer, job);
            writer.FlushIfFull();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteMachine(Utf8JsonWriter writer, Machine machine)
    {
        writer.WriteStartObject();
        writer.WriteString("id", machine.Id);
        writer.WriteIfGiven("shape", machine.Shape);
        writer.WriteIfGiven("scale", machine.Scale);
        writer.WriteIfGiven("pmTime", machine.PmTime);
        writer.WriteIfGiven("repairTime", machine.RepairTime);
        writer.WriteIfGiven("repairShape", machine.RepairShape);
        writer.WriteIfGiven("age", machine.Age == 0 ? null : machine.Age);
        writer.WriteIfGiven("ready", machine.Ready == 0 ? null : machine.Ready);
        writer.WriteIfGiven("pmInterval", machine.PmInterval);
        writer.WriteEndObject();
    }

    private static void WriteJob(Utf8JsonWriter writer, Job job)
    {
        writer.WriteStartObject();
        writer.WriteString("id", job.Id);
        writer.WriteIfGiven("name", job.Name);
        writer.WriteNumber("duration", job.Duration);
        writer.WriteIfGiven("release", job.Release == 0 ? null : job.Release);
        writer.WriteIfGiven("due", job.Due);
        writer.WriteIfGiven("weight", job.Weight == 1 ? null : job.Weight);
        if (job.AllowedMachines is not null)
        {
            writer.WriteStartArray("machines");
            foreach (string id in job.AllowedMachines)
            {
                writer.WriteStringValue(id);
            }

            writer.WriteEndArray();
        }

        writer.WriteEndObject();
    }
}
