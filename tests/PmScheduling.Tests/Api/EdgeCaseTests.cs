using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

public class EdgeCaseTests
{
    private static readonly double[] Durations = [30, 45, 12.5, 60, 8];

    private static readonly Dictionary<string, Problem> Cases = new()
    {
        ["no jobs"] = On(Press with { Ready = 7 }, []),
        ["more machines than jobs"] = On(Press, [30], machines: 4),
        ["jobs of no length"] = On(Press, [0, 0, 0]),
        ["shape 1"] = On(Press with { Shape = 1 }),
        ["shape below 1"] = On(Press with { Shape = 0.4 }),
        ["shape just above 1"] = On(Press with { Shape = 1 + 1e-12 }),
        ["a steep shape"] = On(Press with { Shape = 200 }),
        ["free PM"] = On(Press with { PmTime = 0 }),
        ["free repairs"] = On(Press with { RepairTime = 0 }),
        ["free PM and repairs"] = On(Press with { PmTime = 0, RepairTime = 0 }),
        ["a very old machine"] = On(Press with { Age = 1e12 }),
        ["a machine that never fails"] = On(new Machine { Id = "bench" }),
        ["a late machine"] = On(Press with { Ready = 1e15 }),
        ["lengths far apart"] = On(Press with { Scale = 1e13 }, [1e-9, 1, 1e12]),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_objective_gives_a_valid_plan(string name) =>
        Assert.All(Enum.GetValues<Objective>().Except([Objective.TotalCost]), objective =>
        {
            AssertValid(Scheduler.Solve(Cases[name], FirstPlan with { Objective = objective }));
            AssertValid(Scheduler.Solve(Cases[name], new SolveOptions { Objective = objective, TimeLimit = TimeSpan.FromSeconds(0.1) }));
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_search_ends_without_a_time_limit(string name) => AssertValid(Scheduler.Solve(Cases[name]));

    [Fact]
    public void No_jobs_take_no_time() =>
        Assert.True(Scheduler.Solve(Cases["no jobs"]) is { Value: 0, Gap: 0, Status: SolutionStatus.Optimal, Plan.PmCount: 0 });

    [Theory]
    [InlineData("shape 1")]
    [InlineData("shape below 1")]
    [InlineData("free repairs")]
    [InlineData("a machine that never fails")]
    public void There_is_no_PM_where_none_can_pay(string name) => Assert.Equal(0, Scheduler.Solve(Cases[name]).Plan.PmCount);

    [Fact]
    public void A_very_old_machine_gets_its_PM_first() =>
        Assert.All(Scheduler.Solve(Cases["a very old machine"]).Plan.Machines, machine => Assert.Equal(StepKind.Pm, machine.Steps[0].Kind));

    private static Problem On(Machine machine, double[]? durations = null, int machines = 2)
    {
        ProblemBuilder builder = Enumerable.Range(1, machines).Aggregate(new ProblemBuilder(), (each, number) => each.AddMachine(machine with { Id = $"M{number}" }));
        return (durations ?? Durations).Index().Aggregate(builder, (each, job) => each.AddJob($"J{job.Index}", job.Item, j => j.DueAt(40))).Build();
    }
}
