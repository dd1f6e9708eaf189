namespace PmScheduling.Tests;

public class EvaluateCommandTests
{
    [Theory]
    [InlineData("plastics-plant-hc", 1222.25)]
    [InlineData("plastics-plant-hcsa", 1219.98)]
    public void The_printed_plans_have_their_printed_makespans(string plan, double printed)
    {
        var run = ToolRun.Of("evaluate", Repository.Case("published/plastics-plant.json"), "--plan", Repository.Case($"plans/{plan}.json"), "--json");

        Assert.Equal(0, run.Status);
        Assert.Equal(printed, run.Json.GetProperty("value").GetDouble(), 0.005);
    }

    [Fact]
    public void The_objective_can_be_changed()
    {
        var run = ToolRun.Of("evaluate", Samples.EveryFieldPath, "--plan", Samples.EveryFieldPlanPath, "--objective", "makespan", "--json");

        Assert.Equal(("makespan", "given"), (run.Json.GetProperty("objective").GetString(), run.Json.GetProperty("method").GetString()));
        Assert.Equal(103.2, run.Json.GetProperty("value").GetDouble(), 1e-9);
    }

    [Fact]
    public void A_plan_that_drops_or_repeats_a_job_is_refused()
    {
        using var scratch = new Scratch();
        string plan = scratch.Write("plan.json", File.ReadAllText(Samples.EveryFieldPlanPath).Replace("\"crates\"", "\"trim\"", StringComparison.Ordinal));

        ToolRun.Of("evaluate", Samples.EveryFieldPath, "--plan", plan)
            .AssertRefused(plan, "job \"trim\": the plan runs it more than once", "job \"crates\": it is missing");
    }

    [Fact]
    public void The_plan_is_required() => ToolRun.Of("evaluate", Samples.EveryFieldPath).AssertRefused("--plan", "pmsched evaluate --help");
}
