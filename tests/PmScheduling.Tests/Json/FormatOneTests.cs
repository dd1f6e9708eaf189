using System.Text.Json;
using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

/// <summary>Users keep files of format 1, so these must always pass. Never edit the files in <c>cases/format-1</c>.</summary>
public class FormatOneTests
{
    [Fact]
    public void The_frozen_problem_opens_with_every_field()
    {
        Problem problem = EveryField;

        Assert.Equal(("Made-up shop with every field", Objective.TotalTardiness, new DateTime(2026, 3, 30, 6, 0, 0)), (problem.Name, problem.Objective, problem.Start));
        Assert.Equal([Press with { RepairShape = 1.5, Age = 50, Ready = 2, PmInterval = 80 }, new Machine { Id = "bench" }], problem.Machines);
        Assert.Equal(
            [
                new Job { Id = "lids", Name = "Tapas de cubo, año 2026", Duration = 30, Due = 30, Weight = 2, AllowedMachines = ["press"] },
                new Job { Id = "crates", Duration = 40, Release = 60, Due = 100 },
                new Job { Id = "trim", Duration = 12.5 },
            ],
            problem.Jobs);
    }

    [Fact]
    public void The_frozen_plan_opens() =>
        Assert.Equal(
            [new MachineSequence("press", "lids", SequenceStep.Pm, "crates"), new MachineSequence("bench", "trim")],
            PlanFile.Read(EveryFieldPlanPath, EveryField).ToSequences());

    [Fact]
    public void Every_field_of_the_frozen_files_is_still_written_with_the_same_meaning()
    {
        AssertHolds(EveryFieldPath, ProblemFile.ToJson(EveryField));
        AssertHolds(EveryFieldPlanPath, PlanFile.ToJson(Scheduler.Assess(PlanFile.Read(EveryFieldPlanPath, EveryField))));
    }

    private static void AssertHolds(string frozenPath, string written) =>
        AssertHolds(JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(frozenPath)), JsonSerializer.Deserialize<JsonElement>(written), "");

    private static void AssertHolds(JsonElement frozen, JsonElement written, string field)
    {
        Assert.Equal(frozen.ValueKind, written.ValueKind);
        switch (frozen.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(frozen.EnumerateObject(), each => AssertHolds(each.Value, written.GetProperty(each.Name), each.Name));
                break;
            case JsonValueKind.Array:
                Assert.All(frozen.EnumerateArray(), (each, index) => AssertHolds(each, written[index], field));
                break;

            // These follow the clock and the strength of the bound.
            case var _ when field is "solveSeconds" or "lowerBound" or "gap" or "status" or "stopReason":
                break;
            case JsonValueKind.Number:
                Assert.Equal(frozen.GetDouble(), written.GetDouble(), 1e-9);
                break;
            default:
                Assert.Equal(frozen.ToString(), written.ToString());
                break;
        }
    }
}
