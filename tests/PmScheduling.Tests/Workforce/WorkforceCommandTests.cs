using System.Text.Json;
using static PmScheduling.Tests.Departments;

namespace PmScheduling.Tests;

public sealed class WorkforceCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_summary_shows_goals_people_machines_and_slack()
    {
        var run = ToolRun.Of("workforce", ExamplePath, "--staffing", Repository.File("docs/examples/workforce-staffing.csv"));

        Assert.Equal(0, run.Status);
        Assert.Matches(@"^warning: the people are mostly idle.*\s*$", run.Error);
        Assert.All(["of 4  feasible", "survivalTime", "Hours each", "Down for repairs", "minReliability"], words => Assert.Contains(words, run.Output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("auto", "staff.json")]
    [InlineData("sa", "staff.csv")]
    [InlineData("de", "staff.csv")]
    public void What_out_writes_evaluates_to_the_same_satisfaction(string method, string file)
    {
        var solved = ToolRun.Of("workforce", SmallPath, "--method", method, "--seed", "3", "--json", "--out", scratch.PathOf(file));
        var given = ToolRun.Of("workforce", SmallPath, "--staffing", scratch.PathOf(file), "--json");

        Assert.Equal((0, 0, method), (solved.Status, given.Status, solved.Json.GetProperty("method").GetString()));
        Assert.True(solved.Json.GetProperty("feasible").GetBoolean());
        Assert.Equal(solved.Json.GetProperty("satisfaction").GetDouble(), given.Json.GetProperty("goals").EnumerateArray().Sum(goal => goal.GetProperty("membership").GetDouble()), 12);
    }

    [Fact]
    public void An_infeasible_department_exits_with_3_and_says_what_fails_by_how_much()
    {
        var run = ToolRun.Of("workforce", scratch.Write("poor.json", Edited(SmallPath, "24000", "11000")), "--json");

        Assert.Equal((3, false), (run.Status, run.Json.GetProperty("feasible").GetBoolean()));
        Assert.Contains("budget, period 1: cost 12,000 against 11,000, over by 1,000", run.Error, StringComparison.Ordinal);
        JsonElement failure = Assert.Single(run.Json.GetProperty("constraints").EnumerateArray(), row => !row.GetProperty("met").GetBoolean());
        Assert.Equal(("budget", -1000), (failure.GetProperty("name").GetString(), failure.GetProperty("slack").GetDouble()));
    }

    [Fact]
    public void A_production_plan_sets_the_machines_periods_and_failures()
    {
        string problem = Repository.Case("published/plastics-plant.json");
        string plan = Repository.Case("plans/plastics-plant-low-risk.json");

        var run = ToolRun.Of(
            "workforce", Repository.File("docs/examples/workforce-for-plan.json"), problem, "--plan", plan, "--period-length", "720", "--time-limit", "0", "--json");

        Assert.Equal((0, 7 * 2), (run.Status, run.Json.GetProperty("machines").GetArrayLength()));
        Assert.Equal(PlanFile.Read(plan, ProblemFile.Read(problem)).ExpectedFailures, run.Json.GetProperty("expectedFailures").GetDouble(), 9);
    }

    [Fact]
    public void A_department_without_a_limit_on_people_gets_a_note()
    {
        var run = ToolRun.Of("workforce", scratch.Write("free.json", Edited(SmallPath, "\"budget\": 24000", "")));

        Assert.Equal(0, run.Status);
        Assert.Contains("no budget, maxWorkers or maxCrew", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--method ga", "auto, sa, de")]
    [InlineData("--out staff.pdf", ".json, .csv")]
    [InlineData("--plan plan.json", "INPUT")]
    [InlineData("problem.json --plan plan.json", "--period-length")]
    [InlineData("--staffing staff.csv --method sa", "one or the other")]
    [InlineData("--staffing staff.csv --fewest-people", "one or the other")]
    [InlineData("--staffing missing.csv", "no such file")]
    public void Bad_usage_is_refused(string options, string words) => ToolRun.Of(["workforce", SmallPath, .. options.Split(' ')]).AssertRefused(words);

    [Theory]
    [InlineData("press,fitters,2.5,1", "row 2|preventiveWorkers is 2.5")]
    [InlineData("press,welders,2,1", "staff.csv, row 2, column \"Section\"|unknown section \"welders\"")]
    public void A_bad_row_of_a_staffing_is_named(string row, string words) =>
        ToolRun.Of("workforce", SmallPath, "--staffing", scratch.Write("staff.csv", $"Machine,Section,Preventive workers,Breakdown workers\n{row}\n")).AssertRefused(words.Split('|'));
}
