namespace PmScheduling.Tests;

public class ReplannerTests
{
    private static readonly DateTime Monday = new(2027, 3, 1, 6, 0, 0);

    private static readonly Problem Shop = new ProblemBuilder()
        .StartingAt(Monday)
        .AddMachine("A", m => m.PmTime(2).MaxAge(12))
        .AddMachine("B")
        .AddJob("a1", 10).AddJob("a2", 6).AddJob("a3", 6)
        .AddJob("b1", 8).AddJob("b2", 8).AddJob("b3", 8, j => j.DueAt(24))
        .Build();

    /// <summary>Both machines end at 24, and the PM runs from 10 to 12.</summary>
    private static readonly Plan Old = Scheduler.Evaluate(Shop, [new("A", "a1", SequenceStep.Pm, "a2", "a3"), new("B", "b1", "b2", "b3")]);

    [Fact]
    public void If_nothing_changed_and_little_can_be_gained_the_old_plan_comes_back()
    {
        Replan replan = Replanner.Run(Shop, Old.ToOutline());

        Assert.Equal(Old.ToSequences(), replan.Solution.Plan.ToSequences());
        Assert.Equal((0, 0, 0), (replan.Changes.Moved.Count, replan.Changes.Reordered.Count, replan.Changes.Pms.Count));
    }

    [Fact]
    public void Finished_jobs_and_PMs_are_gone_and_the_rest_goes_on()
    {
        Problem now = Shop.ToBuilder()
            .StartingAt(Monday.AddHours(13))
            .RemoveJob("a1").RemoveJob("b1")
            .ReplaceJob(new Job { Id = "a2", Duration = 5 })
            .ReplaceJob(new Job { Id = "b2", Duration = 3 })
            .ReplaceMachine(Shop.Machines[0] with { Age = 1 })
            .Build();

        Replan replan = Replanner.Run(now, Old.ToOutline());

        Assert.Equal([new MachineSequence("A", "a2", "a3"), new MachineSequence("B", "b2", "b3")], replan.Solution.Plan.ToSequences());
        Assert.Equal(["a1", "b1"], replan.Changes.Gone);
        Assert.Equal((13, 11), (replan.Changes.Elapsed, replan.Solution.Value));
        Assert.Empty(replan.Changes.Pms);
    }

    [Fact]
    public void Frozen_steps_stay_first_though_a_rush_order_must_wait()
    {
        Problem now = Shop.ToBuilder().Minimize(Objective.TotalTardiness).AddJob("rush", 1, j => j.DueAt(1)).Build();

        Replan free = Replanner.Run(now, Old.ToOutline());
        Replan frozen = Replanner.Run(now, Old.ToOutline(), new ReplanOptions { Freeze = 9 });

        Assert.Equal((0, 10), (free.Solution.Value, frozen.Solution.Value));
        Assert.Equal([["a1"], ["b1", "b2"]], frozen.Solution.Plan.Problem.Machines.Select(machine => machine.Fixed.Select(step => step.JobId)));
        Assert.Equal(["rush"], frozen.Changes.New);
        Assert.Equal(["rush"], frozen.Changes.NewlyLate);
        Assert.Empty(frozen.Changes.Moved);
    }

    [Fact]
    public void A_rush_order_goes_first_where_the_makespan_does_not_mind()
    {
        Replan replan = Replanner.Run(Shop.ToBuilder().AddJob("rush", 1, j => j.DueAt(1)).Build(), Old.ToOutline());

        Assert.Equal((25, 0, 0), (replan.Solution.Value, replan.Solution.Plan.TotalTardiness, replan.Changes.Moved.Count));
    }

    [Fact]
    public void The_frozen_steps_of_a_broken_machine_are_released_and_move()
    {
        Problem now = Shop.ToBuilder().ReplaceMachine(Shop.Machines[0] with { Downtime = [new TimeWindow(0, 100)] }).Build();

        Replan replan = Replanner.Run(now, Old.ToOutline(), new ReplanOptions { Freeze = 4 });

        Assert.Equal("Job \"a1\" on machine \"A\" is released: the machine has downtime then.", Assert.Single(replan.Changes.Released));
        Assert.Equal(["a1", "a2", "a3"], replan.Changes.Moved.Select(move => move.JobId).Order());
        Assert.Equal((10, null), (replan.Changes.Pms.Single().OldStart, replan.Changes.Pms.Single().NewStart));
        Assert.Equal(46, replan.Solution.Value);
    }

    [Theory]
    [InlineData(0.5, 0, 32)]
    [InlineData(0, 4, 28)]
    public void The_tolerance_trades_moves_against_value(double tolerance, int moved, double value)
    {
        Problem now = Shop.ToBuilder().AddJob("more", 8, j => j.OnlyOn("B")).ReplaceMachine(new Machine { Id = "A", Ready = 2 }).Build();

        Replan replan = Replanner.Run(now, Old.ToOutline(), new ReplanOptions { Tolerance = tolerance });

        Assert.Equal(moved, replan.Changes.Moved.Count);
        Assert.Equal((value, 28), (replan.Solution.Value, replan.BestValue));
    }

    [Fact]
    public void A_warm_start_may_come_from_a_problem_that_has_since_changed()
    {
        Problem now = Shop.ToBuilder().RemoveMachine("A").RemoveJob("b2").AddJob("new", 3).Build();

        Solution solution = Scheduler.Solve(now, new SolveOptions { InitialPlan = Old });

        Samples.AssertValid(solution);
        Assert.Equal(41, solution.Value);
    }

    [Fact]
    public void A_start_before_the_old_plans_is_refused() =>
        Samples.AssertFault(() => Replanner.Run(Shop.ToBuilder().StartingAt(Monday.AddDays(-1)).Build(), Old.ToOutline()), "2027-02-28 06:00", "2027-03-01 06:00");

    [Fact]
    public void The_tool_says_what_changed_and_writes_a_plan_file()
    {
        using var scratch = new Scratch();
        string old = scratch.Write("old.json", PlanFile.ToJson(Scheduler.Assess(Old)));
        string now = scratch.Write("now.json", ProblemFile.ToJson(Shop.ToBuilder().RemoveJob("b1").AddJob("rush", 8).Build()));

        ToolRun run = ToolRun.Of("replan", now, "--plan", old, "--out", scratch.PathOf("new.json"));
        System.Text.Json.JsonElement changes = ToolRun.Of("replan", now, "--plan", old, "--json").Json.GetProperty("changes");

        Assert.Matches(@"new +1: rush\s+gone +1: b1", run.Output);
        Assert.Equal(("rush", 0), (changes.GetProperty("new")[0].GetString(), changes.GetProperty("moved").GetArrayLength()));
        Assert.Equal(24, PlanFile.Read(scratch.PathOf("new.json"), ProblemFile.Read(now)).Value);
    }

    [Fact]
    public void The_tool_starts_from_a_plan_whose_orders_have_changed()
    {
        string Case(string name) => Repository.Case($"faults/changed-orders/{name}");

        ToolRun run = ToolRun.Of("solve", "--jobs", Case("jobs.csv"), "--machines", Case("machines.csv"), "--initial", Case("old.json"), "--json");

        Assert.Equal(7, run.Json.GetProperty("value").GetDouble());
        Assert.Contains("1 job came and 1 went", run.Error, StringComparison.Ordinal);
    }
}
