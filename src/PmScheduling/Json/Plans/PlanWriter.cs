using System.Text.Json;

namespace PmScheduling;

/// <summary>Writes the JSON of a plan file.</summary>
internal static class PlanWriter
{
    public static void Write(Utf8JsonWriter writer, Solution solution)
    {
        writer.WriteStartObject();
        WriteFields(writer, solution);
        writer.WriteEndObject();
    }

    /// <summary>A plan file without the fields that only a solution has.</summary>
    public static void Write(Utf8JsonWriter writer, Plan plan)
    {
        writer.WriteStartObject();
        WriteHead(writer, plan);
        writer.WriteNumber("value", plan.Value);
        writer.WriteIfGiven("meanValue", plan.MeanValue);
        WriteBody(writer, plan);
        writer.WriteEndObject();
    }

    public static void WriteFields(Utf8JsonWriter writer, Solution solution)
    {
        WriteHead(writer, solution.Plan);
        writer.WriteString("method", solution.Method);
        writer.WriteString("status", JsonText.NameOf(solution.Status));
        writer.WriteString("stopReason", JsonText.NameOf(solution.StopReason));
        writer.WriteNumber("value", solution.Value);
        writer.WriteIfGiven("meanValue", solution.Plan.MeanValue);
        writer.WriteNumber("lowerBound", solution.LowerBound);
        writer.WriteNumber("gap", solution.Gap);
        writer.WriteNumber("solveSeconds", solution.SolveTime.TotalSeconds);
        WriteBody(writer, solution.Plan);
    }

    private static void WriteHead(Utf8JsonWriter writer, Plan plan)
    {
        writer.WriteNumber("formatVersion", OutlineJson.FormatVersion);
        writer.WriteIfGiven("name", plan.Problem.Name);
        writer.WriteString("objective", plan.Objective.ToName());
    }

    private static void WriteBody(Utf8JsonWriter writer, Plan plan)
    {
        writer.WriteNumber("makespan", plan.Makespan);
        writer.WriteNumber("pmCount", plan.PmCount);
        writer.WriteNumber("expectedFailures", plan.ExpectedFailures);
        WriteCost(writer, plan.Cost);
        WriteUpkeep(writer, plan.Upkeep);
        writer.WriteIfGiven("warnings", plan.Warnings.Count > 0 ? plan.Warnings : null);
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

    private static void WriteUpkeep(Utf8JsonWriter writer, PlanUpkeep upkeep)
    {
        writer.WriteStartObject("upkeep");
        writer.WriteBoolean("inHours", upkeep.IsInHours);
        writer.WriteNumber("total", upkeep.Total);
        writer.WriteNumber("pms", upkeep.Pms);
        writer.WriteNumber("repairs", upkeep.Repairs);
        writer.WriteNumber("wearLeft", upkeep.WearLeft);
        writer.WriteObjects("overdue", upkeep.Overdue, WriteOverdue);
        writer.WriteEndObject();
    }

    private static void WriteOverdue(Utf8JsonWriter writer, OverdueMachine overdue)
    {
        writer.WriteString("machine", overdue.MachineId);
        writer.WriteNumber("endAge", overdue.EndAge);
        writer.WriteNumber("bestAge", overdue.BestAge);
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
