namespace PmScheduling.Tests;

public class BuilderTests
{
    [Fact]
    public void Every_setting_reaches_the_problem()
    {
        Problem problem = new ProblemBuilder()
            .Named("shop")
            .Minimize(Objective.TotalTardiness)
            .StartingAt(new DateTime(2026, 3, 30, 6, 0, 0))
            .AddMachine("press", m => m.Weibull(2, 100).PmTime(5).RepairTime(20).RepairShape(1.5).Age(50).ReadyAt(2).PmInterval(80))
            .AddJob("lids", 30, j => j.Named("Lids").ReleasedAt(4).DueAt(70).Weight(2).OnlyOn("press"))
            .Build();

        Assert.Equal(("shop", Objective.TotalTardiness, new DateTime(2026, 3, 30, 6, 0, 0)), (problem.Name, problem.Objective, problem.Start));
        Assert.Equal([Samples.Press with { RepairShape = 1.5, Age = 50, Ready = 2, PmInterval = 80 }], problem.Machines);
        Assert.Equal([new Job { Id = "lids", Duration = 30, Name = "Lids", Release = 4, Due = 70, Weight = 2, AllowedMachines = ["press"] }], problem.Jobs);
    }

    [Fact]
    public void The_defaults_are_makespan_a_sound_machine_and_a_job_that_is_never_late()
    {
        Problem problem = new ProblemBuilder().AddMachine("bench").AddJob("trim", 3).Build();

        Assert.Equal(Objective.Makespan, problem.Objective);
        Assert.True(problem.Machines[0] is { CanFail: false, Age: 0, Ready: 0 });
        Assert.True(problem.Jobs[0] is { Release: 0, Due: null, Weight: 1, AllowedMachines: null });
    }

    [Fact]
    public void Later_changes_to_the_builder_or_its_lists_leave_the_problem_alone()
    {
        List<string> allowed = ["bench"];
        ProblemBuilder builder = new ProblemBuilder().AddMachine("bench").AddJob(new Job { Id = "trim", Duration = 3, AllowedMachines = allowed });
        Problem problem = builder.Build();

        builder.AddMachine("saw").AddJob("cut", 1);
        allowed[0] = "saw";

        Assert.Single(problem.Machines);
        Assert.Equal(["bench"], Assert.Single(problem.Jobs).AllowedMachines);
    }

    [Fact]
    public void ToBuilder_keeps_everything_and_takes_more()
    {
        Problem first = Samples.EveryField;
        Problem second = first.ToBuilder().AddJob("rush", 1).Build();

        Assert.Equal((first.Name, first.Objective, first.Start), (second.Name, second.Objective, second.Start));
        Assert.Equal(first.Machines, second.Machines);
        Assert.Equal([.. first.Jobs, new Job { Id = "rush", Duration = 1 }], second.Jobs);
    }

    [Fact]
    public void Times_become_dates_only_inside_the_calendar()
    {
        Problem dated = Samples.EveryField;

        Assert.Equal(new DateTime(2026, 3, 31, 7, 30, 0), dated.DateAt(25.5));
        Assert.All([-1, 1e15, double.NaN], time => Assert.Null(dated.DateAt(time)));
        Assert.Null(dated.ToBuilder().StartingAt(null).Build().DateAt(1));
    }

    [Fact]
    public void A_null_argument_is_refused_at_once()
    {
        var builder = new ProblemBuilder();
        Action[] calls =
        [
            () => builder.AddMachine((Machine)null!),
            () => builder.AddMachine("press", null!),
            () => builder.AddJob(null!),
            () => builder.AddJob("lids", 1, null!),
            () => builder.AddJob("lids", 1, job => job.OnlyOn((IEnumerable<string>)null!)),
            () => Scheduler.Solve(null!),
            () => Scheduler.Solve(Samples.EveryField, new SolveOptions { Method = null! }),
            () => Scheduler.Evaluate(Samples.EveryField, null!),
            () => Scheduler.Evaluate(Samples.EveryField, [null!]),
        ];

        Assert.All(calls, call => Assert.Throws<ArgumentNullException>(call));
    }
}
