using System.Text.Json;

namespace PmScheduling.Tests;

public class SimulateCommandTests
{
    private static readonly string Plant = Repository.Case("published/plastics-plant.json");
    private static readonly string Improved = Repository.Case("plans/plastics-plant-hcsa.json");
    private static readonly string[] Simulate = ["simulate", Plant, "--plan", Improved, "--runs", "5000"];

    [Fact]
    public void The_JSON_holds_the_figures_of_the_library()
    {
        RiskReport report = Simulator.Run(
            PlanFile.Read(Improved, ProblemFile.Read(Plant)), new SimulationOptions { Runs = 5000, Seed = 9, Deadline = 1400 });

        JsonElement json = ToolRun.Of([.. Simulate, "--seed", "9", "--deadline", "1400", "--threads", "3", "--json"]).Json;

        static double[] Numbers(JsonElement item, string names) => [.. names.Split(' ').Select(name => item.GetProperty(name).GetDouble())];
        (JobRisk job, MachineRisk machine, HistogramBin bin) = (report.Jobs[3], report.Machines[2], report.Histogram[1]);
        Assert.Equal(
            [5000, 9, report.Mean, report.StandardError, report.P50, report.P90, report.P95, report.DeadlineChance!.Value, report.NominalChance],
            Numbers(json, "runs seed mean standardError p50 p90 p95 deadlineChance nominalChance"));
        Assert.Equal([job.MeanEnd, job.P50, job.P90, job.P95, job.LateChance], Numbers(json.GetProperty("jobs")[3], "meanEnd p50 p90 p95 lateChance"));
        Assert.Equal(
            [machine.MeanEnd, machine.MeanFailures, machine.MeanDowntime, machine.LastChance],
            Numbers(json.GetProperty("machines")[2], "meanEnd meanFailures meanDowntime lastChance"));
        Assert.Equal([bin.From, bin.To, bin.Count], Numbers(json.GetProperty("histogram")[1], "from to count"));
    }

    [Fact]
    public void The_text_shows_the_jobs_the_machines_the_histogram_and_the_deadline()
    {
        var run = ToolRun.Of([.. Simulate, "--deadline", "1400"]);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(
            [@"Cubeta 4 lts", @"Finishes last", @"% +#{40}", @"nominal makespan +1219\.98 +met in 1\d\.?\d*%", @"mean +13[56]\d\.", @"deadline +1400\.00 +met in \d"],
            pattern => Assert.Matches(pattern, run.Output));
    }

    [Fact]
    public void The_file_holds_what_json_prints()
    {
        using var scratch = new Scratch();

        var run = ToolRun.Of([.. Simulate, "--json", "--out", scratch.PathOf("risk.json")]);

        Assert.Equal(run.Output, File.ReadAllText(scratch.PathOf("risk.json")));
    }

    [Theory]
    [InlineData("--runs", "0")]
    [InlineData("--deadline", "soon")]
    [InlineData("--deadline", "-1")]
    [InlineData("--out", "risk.pdf")]
    public void A_bad_option_is_refused_with_its_value(string option, string value) =>
        ToolRun.Of("simulate", Plant, "--plan", Improved, option, value).AssertRefused(value);

    [Fact]
    public void An_interrupted_simulation_prints_no_figures()
    {
        var run = ToolRun.On(terminal => terminal with { Interrupt = new CancellationToken(canceled: true) }, Simulate);

        Assert.Equal((130, ""), (run.Status, run.Output));
        Assert.Contains("interrupted", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("makespan")]
    [InlineData("mean-makespan")]
    [InlineData("total-completion")]
    public void Solve_shows_the_real_finish_beside_the_nominal_makespan(string objective)
    {
        var run = ToolRun.Of("solve", Plant, "--objective", objective, "--time-limit", "0");

        Assert.Matches(@"(?m)^makespan +\d", run.Output);
        Assert.Matches(@"(?m)^real finish +mean \d+\.\d+, 90th percentile \d", run.Output);
    }

    [Fact]
    public void Solve_shows_no_real_finish_where_no_machine_can_fail()
    {
        using var scratch = new Scratch();
        string problem = scratch.Write("bench.json", ProblemFile.ToJson(new ProblemBuilder().AddMachine("bench").AddJobs(1, 2).Build()));

        var run = ToolRun.Of("solve", problem);

        Assert.Equal(0, run.Status);
        Assert.DoesNotContain("real finish", run.Output, StringComparison.Ordinal);
    }
}
