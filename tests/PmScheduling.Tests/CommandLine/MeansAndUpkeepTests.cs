using System.Text.Json;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using static PmScheduling.Tests.OneJobPlant;

namespace PmScheduling.Tests;

/// <summary>Means, upkeep and warnings, as the tool and its files show them.</summary>
public sealed class MeansAndUpkeepTests : IDisposable
{
    // A PM makes a late end much less likely, but the job then ends later: at 36.8, and not at 35.4.
    private static readonly Problem Dilemma = With(PricedPress with { Age = 30, PmInterval = 500 }, Lids with { Due = 45, LateCost = 100 });

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_summary_has_the_mean_beside_each_planned_figure_and_the_upkeep()
    {
        string output = Evaluate(InMoney, "--objective", "total-tardiness").Output;

        Assert.Matches(@"total-tardiness +0\.0000  optimal  \(2\.\d\d weighted h on average with failures\)", output);
        Assert.Matches(@"late jobs +0 as planned, 0\.1 on average", output);
        Assert.Matches(@"upkeep +120: PMs 0, repairs 36\.00, wear left behind 84\.00", output);
        Assert.Matches("saving +none: level with separate planning", output);
        Assert.Matches(@"cost +36\.00: repairs 36\.00  \((4[89]|5[01])\.\d\d on average", output);
    }

    [Theory]
    [InlineData(false, "mean-tardiness", @"mean-tardiness +2\.\d+  feasible  \(0\.00 weighted h as planned\)")]
    [InlineData(false, "mean-cost", @"mean-cost +8\.\d+  feasible  \(lateness 2\.\d\d weighted h on average, set-ups 0\.00 h, upkeep 6\.00 h\)")]
    [InlineData(true, "mean-cost", @"mean-cost +13\d\.\d+  feasible  \(\d\d\.\d\d spent on average, 84\.00 of wear left behind\)")]
    public void A_mean_says_what_it_is_made_of(bool isPriced, string objective, string line) =>
        Assert.Matches(line, Evaluate(isPriced ? InMoney : InHours, "--objective", objective).Output);

    [Fact]
    public void Every_output_tells_of_an_overdue_machine_and_of_free_lateness()
    {
        const string Overdue = "well past its best PM interval", Free = "lateness costs nothing";
        (string json, string page, string book) = (scratch.PathOf("out.json"), scratch.PathOf("out.html"), scratch.PathOf("out.xlsx"));

        ToolRun run = Evaluate(With(PricedPress with { Age = 60 }, Lids), "--objective", "total-cost", "--out", json, "--out", page, "--out", book);

        using var workbook = new XLWorkbook(book);
        ILookup<string, IXLCell> summary = workbook.Worksheet("Summary").RowsUsed().ToLookup(row => row.Cell(1).GetString(), row => row.Cell(2));
        string[] outputs = [run.Output + run.Error, File.ReadAllText(json), File.ReadAllText(page), string.Join(' ', summary["warning"].Select(cell => cell.GetString()))];
        Assert.All(outputs, text => Assert.All([Overdue, Free, "mean-cost"], words => Assert.Contains(words, text, StringComparison.Ordinal)));
        Assert.Equal(280, summary["upkeep"].Single().GetDouble(), 6);
        Assert.Equal(100, summary["upkeep: wearLeft"].Single().GetDouble(), 6);
        Assert.Equal(180, summary["meanValue"].Single().GetDouble(), 6);
        Assert.Contains("upkeep 280, with 100 of wear left behind", outputs[2], StringComparison.Ordinal);

        JsonElement upkeep = JsonSerializer.Deserialize<JsonElement>(outputs[1]).GetProperty("upkeep");
        Assert.Equal((false, 100), (upkeep.GetProperty("inHours").GetBoolean(), upkeep.GetProperty("wearLeft").GetDouble()));
        Assert.Equal("press", upkeep.GetProperty("overdue")[0].GetProperty("machine").GetString());
        Assert.Empty(SchemaCheck.Errors(JsonNode.Parse(JsonSchemas.For(typeof(Solution))!)!, outputs[1]));
    }

    [Fact]
    public void A_name_in_a_warning_stays_text_in_the_report()
    {
        Problem problem = With(PricedPress, Lids with { LateCost = 1 }, Lids with { Id = "<b>caps</b>" });

        string page = PlanReport.ToHtml(Scheduler.Assess(InOrder(problem, Objective.TotalCost)));

        Assert.Contains("give a lateCost to &quot;&lt;b&gt;caps&lt;/b&gt;&quot;", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("compare")]
    [InlineData("crew")]
    public void Commands_warn_of_free_lateness_also_beside_JSON(string command)
    {
        ToolRun run = Run(command, With(PricedPress, Lids), "--objective", "mean-cost", "--time-limit", "0", "--json");

        Assert.Equal("mean-cost", run.Json.GetProperty("objective").GetString());
        Assert.Contains("warning: Jobs have due dates, but lateness costs nothing", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_check_warns_of_free_lateness_before_any_plan_is_made() => Assert.Contains(
        "lateness costs nothing", Run("check", With(PricedPress, Lids).ToBuilder().Minimize(Objective.MeanCost).Build()).Error, StringComparison.Ordinal);

    [Fact]
    public void The_saving_compares_means_and_says_what_got_worse()
    {
        string page = scratch.PathOf("plan.html");

        string solved = Run("solve", Dilemma, "--objective", "mean-tardiness", "--out", page).Output;
        string compared = Run("compare", Dilemma, "--objective", "mean-tardiness").Output;

        // The planned cost is 28 higher, for the PM; the mean is some 50 lower.
        Assert.Matches(@"saving +[3-7]\d\.\d\d less than separate planning costs, on average", solved);
        Assert.Matches(@"worse in +mean makespan 36\.\d\d h against 35\.\d\d h", solved);
        Assert.Matches(@"weighted h less than separate planning, on average; worse in mean makespan", File.ReadAllText(page));
        Assert.Matches(@"This plan is worse in mean makespan 36\.\d\d h against 35\.\d\d h", File.ReadAllText(page));
        Assert.Contains("auto is worse than separate in mean makespan", compared, StringComparison.Ordinal);
    }

    [Fact]
    public void A_crew_without_prices_is_judged_in_hours()
    {
        Problem problem = InHours.ToBuilder().AddMachine(Samples.Press with { Id = "other" }).Build();

        string output = Run("crew", problem, "--objective", "mean-cost", "--time-limit", "0", "--runs", "500").Output;

        Assert.Contains("The cost is the weighted hours late", output, StringComparison.Ordinal);
        Assert.Contains("does not change the mean cost in hours", output, StringComparison.Ordinal);
    }

    [Fact]
    public void Replan_keeps_the_objective_of_the_old_plan()
    {
        string old = scratch.Write("old.json", PlanFile.ToJson(Scheduler.Assess(InOrder(InHours, Objective.MeanCost))));

        Assert.Equal("mean-cost", Run("replan", InHours, "--plan", old, "--json").Json.GetProperty("objective").GetString());
    }

    private ToolRun Evaluate(Problem problem, params string[] args) =>
        Run("evaluate", problem, ["--plan", scratch.Write("plan.json", """{"machines":[{"id":"press","steps":[{"kind":"job","job":"lids"}]}]}"""), .. args]);

    private ToolRun Run(string command, Problem problem, params string[] args)
    {
        var run = ToolRun.Of([command, scratch.Write("problem.json", ProblemFile.ToJson(problem)), .. args]);
        Assert.True(run.Status == 0, run.Error);
        return run;
    }
}
