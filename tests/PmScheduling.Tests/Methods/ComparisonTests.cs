using System.Text.Json;

namespace PmScheduling.Tests;

public class ComparisonTests
{
    private static readonly string TenJobs = Repository.Case("published/single-10-jobs.json");

    [Fact]
    public async Task Every_method_is_run_or_explained_and_measured_against_the_best_bound_and_separate()
    {
        MethodComparison comparison = await MethodComparison.RunAsync(ProblemFile.Read(TenJobs));

        Assert.Equal(["spt-rule", "spt-best"], comparison.Skipped.Select(each => each.Method.Name));
        Assert.Equal(SolveMethod.All.Count - 2, comparison.Results.Count);
        Assert.Equal(405.0172, comparison.LowerBound, 4);
        double[] values = [.. comparison.Results.Select(result => Math.Round(result.Solution.Value, 6))];
        Assert.Equal(values.Order(), values);
        MethodResult h1 = comparison.Results.Single(result => result.Method == SolveMethod.H1);
        Assert.Equal((405.1837 - 405.0172) / 405.1837, h1.Solution.Gap, 1e-6);
        Assert.Equal(416.87 - 405.18, h1.Saving!.Value, 0.01);
        Assert.Equal((416.87 - 405.18) / 416.87, h1.RelativeSaving!.Value, 1e-4);
        Assert.Equal(h1.Solution.Value, h1.Risk!.Mean, 5 * h1.Risk.StandardError);
        Assert.Equal(SolutionStatus.Optimal, comparison.Results.Single(result => result.Method == SolveMethod.H2).Solution.Status);
    }

    [Fact]
    public void Chosen_methods_run_with_their_settings_beside_the_baseline()
    {
        var options = new ComparisonOptions { Methods = [new FirstFitMethod { Exchanges = false }, SolveMethod.FirstFit] };

        var comparison = MethodComparison.Run(Repository.Published("parallel-44-jobs"), options);

        Assert.Equal([SolveMethod.FirstFit, options.Methods[0], SolveMethod.Separate], comparison.Results.Select(result => result.Method));
    }

    [Fact]
    public void A_cancelled_comparison_keeps_the_baseline_and_lists_the_rest()
    {
        var comparison = MethodComparison.Run(ProblemFile.Read(TenJobs), null, new CancellationToken(canceled: true));

        Assert.Equal(SolveMethod.Separate, Assert.Single(comparison.Results).Method);
        Assert.Contains("cancelled", comparison.Skipped.Single(each => each.Method == SolveMethod.Auto).Reasons[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_baseline_that_overflows_leaves_the_saving_out()
    {
        Problem problem = MethodRuns.Presses(1, Samples.Press with { Shape = 400, PmInterval = 1e6 }).AddJobs(90, 90, 90).Build();

        var comparison = MethodComparison.Run(problem, new ComparisonOptions { Methods = [SolveMethod.H2] });

        Assert.Null(Assert.Single(comparison.Results).Saving);
        Assert.Contains("overflows", Assert.Single(comparison.Skipped).Reasons[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_problem_without_jobs_saves_nothing() =>
        Assert.All(MethodComparison.Run(MethodRuns.Presses(2).Build()).Results, result => Assert.Equal((0, 0), (result.Solution.Gap, result.RelativeSaving)));

    [Fact]
    public void Bad_options_are_errors_and_not_reasons_to_skip()
    {
        Problem problem = ProblemFile.Read(TenJobs);

        Samples.AssertFault(() => MethodComparison.Run(problem, new ComparisonOptions { Threads = 0 }), "threads is 0");
        Samples.AssertFault(() => MethodComparison.Run(problem, new ComparisonOptions { Methods = [new HcMethod { Omega = -1 }] }), "omega is -1");
    }

    [Fact]
    public void The_tool_shows_a_table_and_the_reasons()
    {
        var run = ToolRun.Of("compare", Repository.Case("published/completion-4-jobs.json"));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"method\W+value\W+gap\W+mean\W+saving\W+upkeep\W+PMs\W+failures\W+mean end\W+p90\W+seconds", run.Output);
        Assert.Matches(@"spt-rule\W+361\.5592\W+optimal\W+361\.\d\d\W+1\.0\d%\W+36\.76\W+3\W", run.Output);
        Assert.Matches(@"h1, h2, .*hcsa\s+it minimises makespan, not total-completion", run.Output);
    }

    [Fact]
    public void The_tool_prints_and_writes_the_same_json()
    {
        using var scratch = new Scratch();

        var run = ToolRun.Of("compare", TenJobs, "--iterations", "0", "--json", "--out", scratch.PathOf("methods.json"));

        Assert.Equal(run.Output, File.ReadAllText(scratch.PathOf("methods.json")));
        Dictionary<string, JsonElement> rows = run.Json.GetProperty("methods").EnumerateArray().ToDictionary(row => row.GetProperty("method").GetString()!);
        Assert.Equal(
            [
                "method", "value", "meanValue", "gap", "saving", "relativeSaving", "meanSaving", "relativeMeanSaving", "upkeep",
                "pmCount", "expectedFailures", "makespan", "mean", "p90", "solveSeconds", "status", "stopReason",
            ],
            rows["h2"].EnumerateObject().Select(field => field.Name));
        Assert.Equal(rows["hc"].GetProperty("value").GetDouble(), rows["hcsa"].GetProperty("value").GetDouble());
        Assert.Equal("spt-rule", run.Json.GetProperty("skipped")[0].GetProperty("method").GetString());
    }

    [Fact]
    public void Solve_takes_a_methods_own_flags_and_refuses_the_others()
    {
        string problem = Repository.Case("published/parallel-44-jobs.json");

        Assert.Equal(636.07, ToolRun.Of("solve", problem, "--method", "first-fit", "--no-exchanges", "--json").Json.GetProperty("value").GetDouble(), 2);
        ToolRun.Of("solve", problem, "--method", "hc", "--rho", "2").AssertRefused("--rho", "two-phase");
        ToolRun.Of("solve", problem, "--method", "two-phase", "--rho", "-2").AssertRefused("rho is -2");
        ToolRun.Of("solve", problem, "--method", "hcsa", "--omega", "-1", "--cooling", "2", "--initial-temperature", "0")
            .AssertRefused("omega is -1", "cooling is 2", "initialTemperature is 0");
        ToolRun.Of("solve", problem, "--method", "h1").AssertRefused("h1", "4 machines");
    }
}
