namespace PmScheduling.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly string Open = Repository.Case("published/parallel-43-jobs.json");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Standard_output_and_each_file_hold_the_same_plan()
    {
        var run = ToolRun.Of("solve", Samples.EveryFieldPath, "--json", "--out", scratch.PathOf("a.json"), "--out", scratch.PathOf("b.JSON"));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(["a.json", "b.JSON"], name => Assert.Equal(run.Output, File.ReadAllText(scratch.PathOf(name))));
        Assert.Equal(run.Json.GetProperty("value").GetDouble(), PlanFile.Parse(run.Output, Samples.EveryField).Value);
    }

    [Fact]
    public void The_flags_give_the_plan_that_the_library_gives()
    {
        var run = ToolRun.Of("solve", Repository.Case("published/parallel-6-jobs.json"), "--objective", "total-completion", "--seed", "5", "--threads", "1", "--json");

        Solution expected = Scheduler.Solve(Repository.Published("parallel-6-jobs"), new SolveOptions { Objective = Objective.TotalCompletion, Seed = 5 });
        Assert.Equal(expected.Plan.ToSequences(), PlanFile.Parse(run.Output, expected.Plan.Problem).ToSequences());
        Assert.Equal(expected.Value, run.Json.GetProperty("value").GetDouble());
    }

    [Fact]
    public void An_initial_plan_is_never_made_worse()
    {
        var run = ToolRun.Of("solve", Open, "--initial", Repository.Case("plans/parallel-43-jobs-best.json"), "--time-limit", "0", "--json");

        Assert.InRange(run.Json.GetProperty("value").GetDouble(), 0, 526.3584);
        Assert.Equal("time-limit", run.Json.GetProperty("stopReason").GetString());
    }

    [Fact]
    public void An_interrupt_keeps_the_best_plan_so_far()
    {
        using var interrupt = new CancellationTokenSource();
        var run = ToolRun.On(
            terminal => terminal with { Interrupt = interrupt.Token, OnSearch = interrupt.Cancel },
            "solve", Open, "--time-limit", "300", "--out", scratch.PathOf("plan.json"));

        Assert.Equal(0, run.Status);
        Assert.Contains("interrupted", run.Output, StringComparison.Ordinal);
        Assert.InRange(PlanFile.Read(scratch.PathOf("plan.json"), ProblemFile.Read(Open)).Value, 526, 600);
    }

    [Fact]
    public void Progress_goes_to_standard_error_and_is_erased()
    {
        var run = ToolRun.On(terminal => terminal with { ShowsProgress = true }, "solve", Open, "--time-limit", "1", "--threads", "1", "--json");

        Assert.Equal("auto", run.Json.GetProperty("method").GetString());
        Assert.Matches(@"\r[\d.]+ s  best 5\d\d\.\d{4}  bound 5\d\d\.\d{4}  gap [\d.]+%", run.Error);
        Assert.Matches(@"\r +\r$", run.Error);
    }

    [Theory]
    [InlineData("--time-limit", "-1")]
    [InlineData("--time-limit", "1,5")]
    [InlineData("--time-limit", "NaN")]
    [InlineData("--threads", "0")]
    [InlineData("--seed", "1.5")]
    [InlineData("--objective", "speed")]
    [InlineData("--method", "magic")]
    [InlineData("--out", "plan.pdf")]
    [InlineData("--out", "no-such-folder/plan.json")]
    public void A_bad_option_is_named_with_its_value(string option, string value) =>
        ToolRun.Of("solve", Samples.EveryFieldPath, option, value).AssertRefused(option.TrimStart('-'), value);

    [Fact]
    public void The_input_is_never_replaced()
    {
        string problem = scratch.Write("problem.json", File.ReadAllText(Samples.EveryFieldPath));

        ToolRun.Of("solve", problem, "--out", problem).AssertRefused("would replace an input");
        Assert.Equal(File.ReadAllText(Samples.EveryFieldPath), File.ReadAllText(problem));
    }

    [Fact]
    public void Bad_input_gets_a_line_for_each_fault_and_no_output_file()
    {
        string problem = scratch.Write("bad.json", """{ "machines": [{ "id": "bench", "age": -1 }], "jobs": [{ "id": "lids", "duraton": 3 }] }""");

        var run = ToolRun.Of("solve", problem, "--json", "--out", scratch.PathOf("plan.json"));

        run.AssertRefused("machine \"bench\": age is -1", "job \"lids\": duration is missing", "did you mean \"duration\"?");
        Assert.Equal(3, run.Error.Split(Environment.NewLine).Count(line => line.StartsWith($"error: {problem}, ", StringComparison.Ordinal)));
        Assert.Equal([problem], Directory.GetFiles(scratch.Folder));
    }
}
