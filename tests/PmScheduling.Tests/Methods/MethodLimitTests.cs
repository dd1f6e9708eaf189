using static PmScheduling.Tests.MethodRuns;

namespace PmScheduling.Tests;

/// <summary>What the published methods refuse, and how they meet odd problems and early stops.</summary>
public class MethodLimitTests
{
    public static TheoryData<string> Names => [.. Published.Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Odd_machines_and_job_lists_give_valid_plans(string name)
    {
        Machine press = Samples.Press;
        Machine[] machines =
        [
            new() { Id = "bench" }, press with { Shape = 1 }, press with { Shape = 0.5 }, press with { PmTime = 0 }, press with { RepairTime = 0 },
            press with { Age = 1e12 }, press with { Ready = 500 }, press with { Shape = 60 }, press with { Scale = 1e-3 }, press with { PmTime = 1e15 },
        ];
        double[][] jobLists = [[], [0], [0, 0, 7], [30, 30, 20, 1e-9, 75.5]];
        var method = SolveMethod.Parse(name);

        foreach ((Machine machine, double[] jobs) in machines.SelectMany(machine => jobLists.Select(jobs => (machine, jobs))))
        {
            Problem problem = Covered(name, machine).AddJobs(jobs).Build();
            Assert.Equal(name, problem.By(method is HcsaMethod hcsa ? hcsa with { Iterations = 10 } : method).Method);
        }
    }

    [Theory]
    [InlineData("h1")]
    [InlineData("h2")]
    [InlineData("first-fit")]
    [InlineData("branch-and-bound")]
    [InlineData("rj-lpt")]
    [InlineData("two-phase")]
    [InlineData("hc")]
    [InlineData("hcsa")]
    [InlineData("spt-best")]
    public void A_time_limit_or_a_cancellation_gives_a_plan_and_says_so(string name)
    {
        var random = new Random(1);
        int count = name is "h1" or "h2" or "branch-and-bound" ? 1000 : 6000;
        Problem problem = Covered(name, Samples.Press).AddJobs(Enumerable.Range(0, count).Select(_ => 1 + (40 * random.NextDouble()))).Build();

        Assert.Equal(StopReason.TimeLimit, problem.By(SolveMethod.Parse(name), Samples.FirstPlan).StopReason);
        Assert.Equal(StopReason.Cancelled, problem.By(SolveMethod.Parse(name), null, new CancellationToken(canceled: true)).StopReason);
    }

    [Fact]
    public void A_refusal_names_everything_that_the_method_lacks()
    {
        Problem problem = Presses(2).AddJob("late", 5, job => job.ReleasedAt(3)).AddJob(new Job { Id = "bound", Duration = 5, AllowedMachines = ["M2"] }).Build();

        string[] faults = [.. Samples.Faults(() => problem.By(SolveMethod.SptRule)).Select(fault => fault.ToString())];

        string[] lacks = ["total-completion, not makespan", "has 2 machines", "job \"late\" is released at 3", "job \"bound\" has a list"];
        Assert.Equal(lacks.Length, faults.Length);
        Assert.All(lacks.Zip(faults), each => Assert.Matches($"^method \"spt-rule\": .*{each.First}.*use the method auto", each.Second));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Only_auto_takes_a_warm_start(string name)
    {
        Problem problem = Covered(name, Samples.Press).AddJobs(10, 20).Build();
        var options = new SolveOptions { InitialPlan = problem.By(SolveMethod.Separate).Plan };

        Samples.AssertFault(() => problem.By(SolveMethod.Parse(name), options), name, "initial plan");
    }

    [Fact]
    public void Weights_and_sizes_beyond_a_method_are_refused()
    {
        Problem weighted = Covered("spt-best", Samples.Press).AddJobs(1).AddJob(new Job { Id = "heavy", Duration = 2, Weight = 3 }).Build();
        Problem many = Presses(1).AddJobs(Enumerable.Repeat(1.0, 1001)).Build();
        Problem wide = Presses(5000).AddJobs(Enumerable.Repeat(1.0, 4001)).Build();

        Samples.AssertFault(() => weighted.By(SolveMethod.SptBest), "no weights", "\"heavy\" has weight 3");
        Samples.AssertFault(() => many.By(SolveMethod.H1), "at most 1,000 jobs", "1,001");
        Samples.AssertFault(() => wide.By(SolveMethod.Hc), "at most 20,000,000 pairs", "20,005,000");
    }

    [Fact]
    public void Settings_out_of_range_are_refused_together()
    {
        Problem problem = Presses(2).AddJobs(1).Build();
        var hcsa = new HcsaMethod { Omega = -1, InitialTemperature = 0, Cooling = 1.5, ReannealInterval = 0, Iterations = -1 };

        Assert.Equal(["omega", "initialTemperature", "cooling", "reannealInterval", "iterations"], Samples.Faults(() => problem.By(hcsa)).Select(fault => fault.Field));
        Samples.AssertFault(() => problem.By(new TwoPhaseMethod { Rho = double.NaN }), "rho is NaN");
        Samples.AssertFault(() => problem.By(new HcMethod { Omega = -2 }), "omega is -2");
        Samples.AssertFault(() => SolveMethod.Parse("h3"), "\"h3\" is unknown", "h1, h2");
    }

    private static ProblemBuilder Covered(string name, Machine machine) => name switch
    {
        "spt-rule" or "spt-best" => Presses(1, machine).Minimize(Objective.TotalCompletion),
        "h1" or "h2" => Presses(1, machine),
        _ => Presses(4, machine),
    };
}
