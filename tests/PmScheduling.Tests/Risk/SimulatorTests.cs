namespace PmScheduling.Tests;

public class SimulatorTests
{
    // One job that expects one failure of 20: it ends at 100 + 20 × a Poisson count.
    private static Plan OneJob => Scheduler.Evaluate(
        new ProblemBuilder().AddMachine(Samples.Press).AddMachine("spare").AddJob(new Job { Id = "J1", Duration = 100, Due = 110 }).Build(),
        [new MachineSequence("press", "J1")]);

    // The reference figures are rounded, and come from 40,000 runs of a separate simulator.
    [Theory]
    [InlineData("hc", 1222.25, 1267, 1382)]
    [InlineData("hcsa", 1219.98, 1360, 1550)]
    [InlineData("low-risk", 1219.80, 1230, 1250)]
    public void The_plastics_plant_plans_have_their_reference_figures(string name, double nominal, double mean, double p90)
    {
        Plan plan = PlanFile.Read(Repository.Case($"plans/plastics-plant-{name}.json"), Repository.Published("plastics-plant"), Objective.MeanMakespan);

        RiskReport report = Simulator.Run(plan);

        double error = report.StandardDeviation / Math.Sqrt(40_000);
        Assert.Equal(nominal, plan.Makespan, 0.005);
        Assert.Equal(mean, report.Mean, 0.5 + (3 * error));
        Assert.Equal(p90, report.P90, 0.5 + (15 * error)); // A percentile in the thin tail is about four times as noisy.
        Assert.Equal(report.Mean, plan.Value, 4 * report.StandardError);
    }

    [Fact]
    public void Every_figure_of_one_job_follows_from_the_Poisson_law()
    {
        RiskReport report = Simulator.Run(OneJob, new SimulationOptions { Deadline = 140 });

        Assert.Equal((100_000, 1, 140.0), (report.Runs, report.Seed, report.Deadline));
        Assert.Equal(120, report.Mean, 0.25);
        Assert.Equal(20 / Math.Sqrt(100_000), report.StandardError, 0.001);
        Assert.Equal((100, 120, 140, 160), (report.Minimum, report.P50, report.P90, report.P95));
        Assert.Equal(2 / Math.E, report.NominalChance, 0.006);
        Assert.Equal(2.5 / Math.E, report.DeadlineChance!.Value, 0.004);
        Assert.Equal(100_000 / Math.E, report.Histogram[0].Count, 600.0);

        JobRisk job = Assert.Single(report.Jobs);
        Assert.Equal((120, 140, 160), (job.P50, job.P90, job.P95));
        Assert.Equal(1 - (1 / Math.E), job.LateChance, 0.006);
        Assert.Equal(1, report.Machines[0].MeanFailures, 0.013);
        Assert.Equal(20, report.Machines[0].MeanDowntime, 0.25);
        Assert.Equal([1, 0], report.Machines.Select(machine => machine.LastChance));
    }

    [Fact]
    public void The_standard_error_is_the_spread_of_the_mean_between_seeds()
    {
        double meanSquaredScore = Enumerable.Range(1, 400)
            .Select(seed => Simulator.Run(OneJob, new SimulationOptions { Runs = 1000, Seed = seed }))
            .Average(report => Math.Pow((report.Mean - 120) / report.StandardError, 2));

        Assert.InRange(meanSquaredScore, 0.75, 1.25);
    }

    [Fact]
    public void Twin_machines_share_last_place_evenly()
    {
        Problem problem = new ProblemBuilder().AddMachine("a").AddMachine("b").AddJobs(5, 5).Build();

        RiskReport report = Simulator.Run(Scheduler.Evaluate(problem, [new("a", "J1"), new("b", "J2")]));

        Assert.All(report.Machines, machine => Assert.Equal(0.5, machine.LastChance, 0.02));
    }

    [Fact]
    public async Task The_seed_decides_the_report()
    {
        Task<RiskReport> With(int seed) => Simulator.RunAsync(OneJob, new SimulationOptions { Runs = 5000, Seed = seed });

        Assert.Equal(RiskFile.ToJson(await With(3)), RiskFile.ToJson(await With(3)));
        Assert.NotEqual((await With(3)).Mean, (await With(4)).Mean);
    }

    [Fact]
    public async Task Cancelling_abandons_a_long_simulation()
    {
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));

        Task<RiskReport> running = Simulator.RunAsync(OneJob, new SimulationOptions { Runs = int.MaxValue }, source.Token);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.True(running.IsCanceled);
    }

    [Fact]
    public void Bad_options_are_named()
    {
        Samples.AssertFault(() => Simulator.Run(OneJob, new SimulationOptions { Runs = 0 }), "runs is 0", "1 or more");
        Samples.AssertFault(() => Simulator.Run(OneJob, new SimulationOptions { Threads = 0 }), "threads is 0", "1 or more");
        Samples.AssertFault(() => Simulator.Run(OneJob, new SimulationOptions { Deadline = double.NaN }), "deadline", "NaN");
    }

    [Fact]
    public void A_plan_without_jobs_ends_at_0()
    {
        Plan plan = Scheduler.Evaluate(new ProblemBuilder().AddMachine(Samples.Press).Build(), []);

        RiskReport report = Simulator.Run(plan, new SimulationOptions { Runs = 1 });

        Assert.Equal((0, 0, 0), (report.Mean, report.StandardError, report.P95));
    }

    [Fact]
    public void There_is_no_preview_of_a_plan_that_cannot_fail_or_is_large()
    {
        static Plan On(Machine machine, int jobs)
        {
            Problem problem = new ProblemBuilder().AddMachine(machine).AddJobs(Enumerable.Repeat(0.01, jobs)).Build();
            return Scheduler.Evaluate(problem, [new MachineSequence(machine.Id, problem.Jobs.Select(job => SequenceStep.ForJob(job.Id)))]);
        }

        Assert.NotNull(Simulator.Preview(On(Samples.Press, 1000)));
        Assert.Null(Simulator.Preview(On(new Machine { Id = "bench" }, 1000)));
        Assert.Null(Simulator.Preview(On(Samples.Press, 20_000)));
    }
}
