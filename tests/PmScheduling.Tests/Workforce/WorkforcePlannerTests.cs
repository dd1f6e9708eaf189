using PmScheduling.Workforce;
using static PmScheduling.Tests.Departments;

namespace PmScheduling.Tests;

public class WorkforcePlannerTests
{
    private static readonly Lazy<WorkforceSolution> Best = new(() => WorkforcePlanner.Solve(Example));

    [Fact]
    public void Cutting_the_budget_costs_satisfaction_and_cutting_it_far_is_infeasible()
    {
        WorkforceSolution lean = WorkforcePlanner.Solve(Example.WithBudget(12_000_000));
        WorkforceSolution starved = WorkforcePlanner.Solve(Example.WithBudget(4_000_000));

        Assert.Equal((true, true, false), (Best.Value.IsFeasible, lean.IsFeasible, starved.IsFeasible));
        Assert.InRange(lean.Satisfaction, 1, Best.Value.Satisfaction - 0.2);
        Assert.Contains(starved.Constraints, constraint => constraint is { Kind: ConstraintKind.Budget, IsMet: false, Slack: < -1_000_000 });
    }

    [Fact]
    public void Auto_barely_varies_with_the_seed_and_beats_the_published_methods()
    {
        WorkforceSolution Run(WorkforceMethod method, int seed) => WorkforcePlanner.Solve(Example, new WorkforceOptions { Method = method, Seed = seed });

        WorkforceSolution[] ours = [Best.Value, Run(WorkforceMethod.Auto, 2), Run(WorkforceMethod.Auto, 3)];
        WorkforceSolution[] theirs = [Run(WorkforceMethod.SimulatedAnnealing, 1), Run(WorkforceMethod.DifferentialEvolution, 1)];

        Assert.All([.. ours, .. theirs], run => Assert.True(run.IsFeasible));
        Assert.InRange(ours.Min(run => run.Satisfaction), 0.999 * ours.Max(run => run.Satisfaction), 4);
        Assert.InRange(theirs.Max(run => run.Satisfaction), 2, ours.Min(run => run.Satisfaction));
        Assert.Equal(["sa", "de"], theirs.Select(run => run.Method));
    }

    [Fact]
    public void Evaluating_a_result_gives_the_same_result()
    {
        WorkforceSolution again = WorkforcePlanner.Evaluate(Example, Best.Value.Staffing);

        Assert.Equal(Best.Value.Goals, again.Goals);
        Assert.Equal(Best.Value.Constraints, again.Constraints);
        Assert.Equal(("given", Best.Value.Cost), (again.Method, again.Cost));
    }

    [Fact]
    public void A_small_department_from_the_builder_has_the_hours_that_its_work_needs()
    {
        WorkforceProblem problem = new WorkforceProblemBuilder()
            .AddWorkers("fitters", "regular", cost: 4000, maxHours: 160)
            .AddMachine("press", machine => machine.AvailableTime(720).MeanTimeToFailure(90).Needs("fitters", preventiveHours: 200, hoursPerFailure: 12))
            .Within(new WorkforceLimits { Budget = 24_000 })
            .Build();

        WorkforceSolution best = WorkforcePlanner.Solve(problem);

        // Three people take 200 / 3 h for the PM. Then NF = (720 − 200 / 3 − 2 · 12 · NF / 3) / 90, so NF = 20 / 3.
        Assignment crew = Assert.Single(best.Staffing);
        Assert.Equal((3, 3, 24_000), (crew.PreventiveWorkers, crew.BreakdownWorkers, best.Cost));
        Assert.Equal(20.0 / 3, best.ExpectedFailures, 9);
        Assert.Equal(80.0 / 3, crew.BreakdownHoursEach!.Value, 9);
        Assert.Equal(WorkforceFile.ToJson(Small), WorkforceFile.ToJson(problem));
    }

    [Fact]
    public void Among_equal_satisfactions_the_cheaper_workforce_wins()
    {
        WorkforceProblemBuilder builder = Small.ToBuilder();
        foreach (WorkforceGoal goal in Enum.GetValues<WorkforceGoal>())
        {
            builder.Goal(goal, new GoalSetting { Weight = 0 });
        }

        // 200 h of PM take two people of 160 h, and the repairs one.
        Assert.Equal(12_000, WorkforcePlanner.Solve(builder.Build()).Cost);
    }

    [Fact]
    public void A_least_membership_is_a_floor()
    {
        WorkforceProblem problem = Small.ToBuilder().Goal(WorkforceGoal.Unavailability, new GoalSetting { MinMembership = 0.95 }).Build();

        WorkforceSolution free = WorkforcePlanner.Solve(Small);
        WorkforceSolution held = WorkforcePlanner.Solve(problem);

        Assert.True(held.IsFeasible);
        Assert.InRange(free.Goals[2].Membership, 0, 0.94);
        Assert.InRange(held.Goals[2].Membership, 0.95, 1);
    }

    [Fact]
    public void A_budget_of_nothing_is_short_by_the_cheapest_workforce()
    {
        ConstraintResult failure = Assert.Single(WorkforcePlanner.Solve(Small.WithBudget(0)).Constraints, constraint => !constraint.IsMet);

        Assert.Equal("budget, period 1: cost 12,000 against 0, over by 12,000", failure.ToString());
    }

    [Fact]
    public void Many_machines_get_a_feasible_staffing_that_spends_the_budget_evenly()
    {
        WorkforceProblemBuilder builder = new WorkforceProblemBuilder().Periods(6).Within(new WorkforceLimits { Budget = 120 * 24_000 }).AddWorkers(Small.Workers[0]);
        foreach (GoalResult goal in WorkforcePlanner.Solve(Small).Goals)
        {
            builder.Goal(goal.Goal, new GoalSetting { Worst = goal.Worst, Target = goal.Target });
        }

        foreach (int number in Enumerable.Range(1, 120))
        {
            builder.AddMachine(Small.Machines[0] with { Id = $"press-{number}" });
        }

        WorkforceSolution many = WorkforcePlanner.Solve(builder.Build());

        // Each copy can be staffed like the one alone.
        Assert.True(many.IsFeasible);
        Assert.InRange(many.Satisfaction, 0.999 * WorkforcePlanner.Solve(Small).Satisfaction, 4);
    }

    [Theory]
    [InlineData(WorkforceMethod.Auto)]
    [InlineData(WorkforceMethod.SimulatedAnnealing)]
    [InlineData(WorkforceMethod.DifferentialEvolution)]
    public async Task Seeds_repeat_progress_rises_and_a_stop_keeps_the_best_so_far(WorkforceMethod method)
    {
        var options = new WorkforceOptions { Method = method, Seed = 5 };
        List<double> heard = [];
        using var stop = new CancellationTokenSource();

        WorkforceSolution first = WorkforcePlanner.Solve(Small, options with { Progress = new Listener(heard.Add) });
        WorkforceSolution second = await WorkforcePlanner.SolveAsync(Small, options);
        WorkforceSolution cancelled = await WorkforcePlanner.SolveAsync(Small, options with { Progress = new Listener(_ => stop.Cancel()) }, stop.Token);
        WorkforceSolution hurried = WorkforcePlanner.Solve(Small, options with { TimeLimit = TimeSpan.Zero });

        Assert.Equal(first.Staffing, second.Staffing);
        Assert.Equal(heard.Order(), heard);
        Assert.Equal(first.Satisfaction, heard[^1], 9);
        Assert.True(cancelled.IsFeasible);
        Assert.Equal((StopReason.Completed, StopReason.Cancelled, StopReason.TimeLimit), (first.StopReason, cancelled.StopReason, hurried.StopReason));
    }

    [Fact]
    public void A_staffing_that_is_too_small_is_told_by_how_much()
    {
        WorkforceSolution present = WorkforcePlanner.Evaluate(Small, [new Assignment { Machine = "press", Section = "fitters", PreventiveWorkers = 1, BreakdownWorkers = 1 }]);

        ConstraintResult failure = Assert.Single(present.Constraints, constraint => !constraint.IsMet);
        Assert.Equal((false, ConstraintKind.PreventiveWork, "fitters", -40), (present.IsFeasible, failure.Kind, failure.Section, failure.Slack));
    }

    [Fact]
    public void Every_fault_in_a_staffing_is_named()
    {
        var good = new Assignment { Machine = "press", Section = "fitters" };
        Assignment[] staffing =
        [
            good, good with { Period = 1 }, good with { Machine = "lathe" }, good with { Section = "welders" },
            good with { Category = "casual", BreakdownWorkers = -1 }, good with { Period = 2, PreventiveHoursEach = double.NaN },
        ];

        Assert.Equal(
            [null, "machine", "section", "breakdownWorkers", "category", "period", "preventiveHoursEach"],
            Samples.Faults(() => WorkforcePlanner.Evaluate(Small, staffing)).Select(fault => fault.Field));
    }

    private sealed class Listener(Action<double> hear) : IProgress<WorkforceProgress>
    {
        public void Report(WorkforceProgress value) => hear(value.Satisfaction);
    }
}
