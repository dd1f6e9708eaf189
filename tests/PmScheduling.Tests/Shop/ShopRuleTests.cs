namespace PmScheduling.Tests;

/// <summary>Each rule of the shop floor, on a plan whose times are easy to work out.</summary>
public class ShopRuleTests
{
    private static readonly DateTime Friday = new(2027, 3, 5, 14, 0, 0);

    /// <summary>Open from 0 to 8, and next from 64.</summary>
    private static ProblemBuilder TwoShifts => new ProblemBuilder()
        .StartingAt(Friday)
        .AddCalendar("days", hours => hours.Weekdays(new TimeOnly(6, 0), new TimeOnly(22, 0)));

    [Fact]
    public void A_job_pauses_over_the_weekend_unless_it_is_unbroken()
    {
        ProblemBuilder Shop() => TwoShifts.AddMachine("A", m => m.Calendar("days"));

        Assert.Equal("job 0-66", Times(Shop().AddJob("x", 10), "x"));
        Assert.Equal("job 64-74", Times(Shop().AddJob("x", 10, j => j.Unbroken()), "x"));
    }

    [Fact]
    public void Dates_count_from_the_start_whenever_that_is_set()
    {
        Problem problem = new ProblemBuilder()
            .AddMachine("A", m => m.ReadyAt(Friday.AddHours(2)).Downtime(Friday.AddHours(4), Friday.AddHours(7)))
            .AddJob("x", 3, j => j.ReleasedAt(Friday.AddDays(-1)).DueAt(Friday.AddHours(-5)))
            .StartingAt(Friday)
            .Build();

        Plan plan = Scheduler.Solve(problem).Plan;

        Assert.Equal((2, 0, -5), (problem.Machines[0].Ready, problem.Jobs[0].Release, problem.Jobs[0].Due));
        Assert.Equal((8, 13), (plan.Makespan, plan.TotalTardiness));
    }

    [Fact]
    public void A_holiday_in_the_tenth_year_is_kept()
    {
        ProblemBuilder shop = new ProblemBuilder()
            .StartingAt(Friday)
            .AddCalendar("days", hours => hours.Weekdays(new TimeOnly(6, 0), new TimeOnly(22, 0)).Closed(new DateTime(2036, 12, 24), new DateTime(2037, 1, 2)))
            .AddMachine("A", m => m.Calendar("days"))
            .AddJob("x", 20, j => j.ReleasedAt(new DateTime(2036, 12, 23, 6, 0, 0)));

        Plan plan = Scheduler.Solve(shop.Build()).Plan;

        Assert.Equal(new DateTime(2037, 1, 2, 10, 0, 0), plan.Problem.DateAt(plan.Makespan));
    }

    [Fact]
    public void Speed_scales_a_duration_but_not_a_duration_by_machine() => Assert.Equal(
        "job 0-4, job 4-9",
        Times(new ProblemBuilder().AddMachine("A", m => m.Speed(2)).AddJob("x", 8).AddJob("y", j => j.DurationOn("A", 5)), "x", "y"));

    [Theory]
    [InlineData("red", "white", 7)]
    [InlineData("blue", "white", 5)]
    [InlineData("white", "red", 0.5)]
    [InlineData("white", "blue", 1)]
    [InlineData("red", "green", 2)]
    [InlineData(null, "white", 5)]
    [InlineData("white", "white", 0)]
    [InlineData("green", "green", 0)]
    [InlineData("red", "red", 0.25)]
    [InlineData("red", null, 0)]
    public void The_most_exact_changeover_rule_holds(string? from, string? to, double time)
    {
        Problem problem = new ProblemBuilder()
            .AddChangeover(null, null, 2)
            .AddChangeover(null, "white", 5)
            .AddChangeover("white", null, 0.5)
            .AddChangeover("red", "white", 7)
            .AddChangeover("red", "red", 0.25)
            .AddChangeover(null, "blue", 9)
            .AddChangeover(new ChangeoverRule { To = "blue", Machines = ["A"], Time = 1 })
            .AddMachine(new Machine { Id = "A", Family = from })
            .AddJob(new Job { Id = "x", Duration = 1, Setup = 10, Family = to })
            .Build();

        Assert.Equal(10 + time, Scheduler.Solve(problem).Plan.Machines[0].SetupTime);
    }

    [Fact]
    public void A_PM_runs_in_its_crews_hours() => Assert.Equal(
        "job 0-8, pm 17-20, job 64-66",
        Times(
            TwoShifts
                .AddCalendar("saturdays", hours => hours.Shift(new TimeOnly(7, 0), new TimeOnly(12, 0), DayOfWeek.Saturday))
                .AddCrew(new MaintenanceCrew { Id = "fitter", Calendar = "saturdays" })
                .AddMachine("A", m => m.Calendar("days").Crew("fitter").PmTime(3).MaxAge(9))
                .AddJob("x", 8)
                .AddJob("y", 2),
            "x",
            SequenceStep.Pm,
            "y"));

    [Fact]
    public void A_fitter_who_works_Saturdays_gets_the_PMs_moved_there()
    {
        ProblemBuilder shop = TwoShifts
            .AddCalendar("fitter", hours => hours.Weekdays(new TimeOnly(7, 0), new TimeOnly(15, 0)).Shift(new TimeOnly(7, 0), new TimeOnly(15, 0), DayOfWeek.Saturday))
            .AddCrew(new MaintenanceCrew { Id = "fitter", Calendar = "fitter" })
            .AddMachine("A", m => m.Calendar("days").Crew("fitter").PmTime(4).MaxAge(60).Age(30))
            .AddMachine("B", m => m.Calendar("days").Crew("fitter").PmTime(4).MaxAge(60).Age(30))
            .AddJobs(Enumerable.Repeat(4.0, 24));

        Plan plan = Scheduler.Solve(shop.Build()).Plan;

        Assert.Equal([17, 21], plan.Machines.SelectMany(machine => machine.Steps).Where(step => step.Kind == StepKind.Pm).Select(step => step.Start).Order());
    }

    [Fact]
    public void MaxAge_forces_a_PM_without_any_failure_law()
    {
        Problem problem = new ProblemBuilder().AddMachine("A", m => m.PmTime(3).MaxAge(10)).AddJobs(6, 6, 4, 4).Build();

        Assert.Equal(23, Scheduler.Solve(problem).Value);
        Samples.AssertFault(() => Scheduler.Evaluate(problem, [new MachineSequence("A", "J1", SequenceStep.Pm, "J3", "J4", "J2")]), "J2", "maxAge of 10");
    }

    [Fact]
    public void A_set_up_need_not_wait_for_the_job_before_but_holds_the_tool()
    {
        Problem problem = new ProblemBuilder()
            .AddTool("jig").AddMachine("A").AddMachine("B").AddMachine("C")
            .AddJob("saw", 4)
            .AddJob("drill", 2, j => j.After("saw").Lag(1).Setup(1).Needs("jig"))
            .AddJob("other", 3, j => j.Needs("jig").ReleasedAt(6))
            .Build();

        Plan plan = Scheduler.Evaluate(problem, [new("A", "saw"), new("B", "drill"), new("C", "other")]);

        Assert.Equal(["job 0-4", "setup 0-1, job 5-7", "job 7-10"], plan.Machines.Select(Describe));
    }

    [Fact]
    public void Costs_add_up_by_kind()
    {
        Problem problem = new ProblemBuilder()
            .TimeCost(2)
            .AddMachine(Samples.Press with { Age = 100, PmEffect = 0.5, PmCost = 30, RepairCost = 100, SetupCost = 4, RunCost = 3 })
            .AddJob("x", 50, j => j.Setup(5).DueAt(70).LateCost(7))
            .Build();

        Plan plan = Scheduler.Evaluate(problem, [new MachineSequence("press", SequenceStep.Pm, "x")], Objective.TotalCost);

        PlanCost cost = plan.Cost!;
        Assert.Equal((30, 75, 20, 150, 35, 150), (cost.Pms, cost.Repairs, cost.Setups, cost.Running, cost.Lateness, cost.Time));
        Assert.Equal((460, 460, 100), (cost.Total, plan.Value, plan.Machines[0].EndAge));
    }

    [Fact]
    public void Of_plans_that_end_together_the_less_late_is_taken()
    {
        ProblemBuilder shop = new ProblemBuilder().AddMachine("A").AddMachine("B").AddJob("long", 30).AddJobs(9, 8, 7);

        Solution best = Scheduler.Solve(shop.AddJob("urgent", 2, j => j.DueAt(2)).Build());

        Assert.Equal((30, 0, SolutionStatus.Optimal), (best.Value, best.Plan.TotalTardiness, best.Status));
    }

    [Fact]
    public void Of_plans_with_no_late_job_the_one_that_ends_first_is_taken()
    {
        ProblemBuilder shop = Enumerable.Range(0, 8).Aggregate(
            new ProblemBuilder().Minimize(Objective.TotalTardiness).AddChangeover(null, null, 3).AddMachine("A", m => m.Family("red")),
            (each, job) => each.AddJob($"J{job}", 1, j => j.Family(job % 2 == 0 ? "red" : "blue").DueAt(100 + job)));

        Plan plan = Scheduler.Solve(shop.Build()).Plan;

        Assert.Equal((0, 11), (plan.Value, plan.Makespan));
    }

    [Fact]
    public void Published_methods_refuse_the_shop_floor_and_separate_plans_it()
    {
        Problem problem = TwoShifts.AddMachine("A", m => m.Calendar("days")).AddJobs(3, 4).Build();

        Assert.All(SolveMethod.All.Except([SolveMethod.Auto, SolveMethod.Separate]), method => Assert.Contains(
            Samples.Faults(() => Scheduler.Solve(problem, new SolveOptions { Method = method })),
            fault => fault.Field == "calendar" && fault.Message.Contains("machine \"A\"", StringComparison.Ordinal)));
        Assert.Equal(7, Scheduler.Solve(problem, new SolveOptions { Method = SolveMethod.Separate }).Value);
    }

    private static string Times(ProblemBuilder shop, params SequenceStep[] steps) =>
        Describe(Scheduler.Evaluate(shop.Build(), [new MachineSequence("A", steps)]).Machines[0]);

    private static string Describe(MachinePlan machine) =>
        string.Join(", ", machine.Steps.Select(step => FormattableString.Invariant($"{step.Kind.ToString().ToLowerInvariant()} {step.Start}-{step.End}")));
}
