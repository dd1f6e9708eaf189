using static PmScheduling.Tests.OneJobPlant;

namespace PmScheduling.Tests;

/// <summary>The objectives mean-tardiness and mean-cost, and the mean that stands beside any planned value.</summary>
public class MeanObjectiveTests
{
    [Fact]
    public void The_values_are_those_worked_out_by_hand()
    {
        AssertNear(0, 2 * MeanLateness, InOrder(InHours, Objective.MeanTardiness).Value);
        AssertNear(1.8 + 4.2, 2 * MeanLateness, InOrder(InHours, Objective.MeanCost).Value);
        AssertNear(36 + 84, 10 * MeanLateness, InOrder(InMoney, Objective.MeanCost).Value);
    }

    [Fact]
    public void A_planned_value_has_its_mean_beside_it()
    {
        Plan punctual = InOrder(InHours, Objective.TotalTardiness), cheap = InOrder(InMoney, Objective.TotalCost);

        Assert.Equal(0, punctual.Value);
        Assert.Equal(InOrder(InHours, Objective.MeanTardiness).Value, punctual.MeanValue);
        Assert.Equal(36, cheap.Value, 9);
        AssertNear(36, 10 * MeanLateness, cheap.MeanValue);
        Assert.Equal(2 * 31.8, InOrder(InHours, Objective.TotalCompletion).MeanValue!.Value, 0.5);
    }

    [Fact]
    public void Without_failures_the_mean_is_the_value()
    {
        Plan plan = InOrder(With(new Machine { Id = "press" }, Lids with { Due = 20 }), Objective.TotalTardiness);

        Assert.Equal((20, 20), (plan.Value, plan.MeanValue));
    }

    [Fact]
    public void A_plan_that_can_outlast_its_calendar_has_a_value_but_no_mean()
    {
        Problem problem = InHours.ToBuilder()
            .AddCalendar(new WorkCalendar { Id = "week", Weekly = [], Open = [new TimeWindow(0, 40)] })
            .ReplaceMachine(Samples.Press with { Calendar = "week" })
            .Build();

        Plan plan = InOrder(problem, Objective.TotalTardiness);

        Assert.Equal((0, null), (plan.Value, plan.MeanValue));
        Assert.DoesNotContain("meanValue", PlanFile.ToJson(Scheduler.Assess(plan)), StringComparison.Ordinal);
        Samples.AssertFault(() => InOrder(problem, Objective.MeanTardiness), "outlast");
    }

    [Fact]
    public void A_very_large_plan_goes_without_its_mean()
    {
        Problem problem = new ProblemBuilder().AddMachine(Samples.Press with { Scale = 1e6 }).AddJobs(Enumerable.Repeat(1.0, 50_001)).Build();

        Assert.Null(InOrder(problem, Objective.Makespan).MeanValue);
    }

    [Theory]
    [InlineData(Objective.MeanTardiness)]
    [InlineData(Objective.MeanCost)]
    public void A_solved_plan_opens_again_with_its_objective_and_value(Objective objective)
    {
        Problem problem = With(PricedPress with { Age = 60 }, Lids with { Due = 45, LateCost = 10 });

        Solution solution = Scheduler.Solve(problem, new SolveOptions { Objective = objective });
        Plan read = PlanFile.Parse(PlanFile.ToJson(solution), problem);

        Samples.AssertValid(solution);
        Assert.Equal([new MachineSequence("press", SequenceStep.Pm, "lids")], solution.Plan.ToSequences());
        Assert.Equal((objective, solution.Value, solution.Value), (read.Objective, read.Value, read.MeanValue));
    }

    [Fact]
    public void A_comparison_gives_the_saving_between_the_means_beside_the_planned_one()
    {
        // As planned, the job is on time with or without a PM. The interval in use calls for none.
        Problem problem = With(Samples.Press with { Age = 60, PmInterval = 500 }, Lids with { Due = 45 });

        MethodComparison comparison = MethodComparison.Run(problem, new ComparisonOptions { Objective = Objective.TotalTardiness });
        MethodResult auto = comparison.Results.Single(each => each.Method == SolveMethod.Auto);
        Plan separate = comparison.Results.Single(each => each.Method == SolveMethod.Separate).Solution.Plan;

        Assert.Equal((0, 0), (auto.Saving, auto.RelativeSaving));
        Assert.Equal(separate.MeanValue - auto.Solution.Plan.MeanValue, auto.MeanSaving);
        Assert.InRange(auto.RelativeMeanSaving!.Value, 0.6, 0.85);
    }

    [Fact]
    public void A_point_of_a_trade_off_has_the_means_of_both_its_figures()
    {
        TradeoffPoint point = Tradeoff.Run(InMoney, new TradeoffOptions { Against = Objective.TotalTardiness }).Points[0];

        Assert.Equal(0, point.Value);
        AssertNear(0, 2 * MeanLateness, point.MeanValue);
        AssertNear(36, 10 * MeanLateness, point.Solution.Plan.MeanValue);
    }

    [Fact]
    public void A_crew_is_sized_by_the_mean_objective()
    {
        static CrewSizeResult Size(Problem problem, Objective objective, double? wage = null) =>
            CrewStudy.Run(problem, new CrewStudyOptions { Objective = objective, Wage = wage, Runs = 40_000, TimeLimit = TimeSpan.Zero }).Advised;

        CrewSizeResult paid = Size(InMoney, Objective.MeanCost, wage: 3);

        AssertNear(0, 2 * MeanLateness, Size(InHours, Objective.MeanTardiness).Value);
        AssertNear(1.8 + 4.2, 2 * MeanLateness, Size(InHours, Objective.MeanCost).Value);
        Assert.Equal(3 * 31.8, paid.Wages!.Value, 0.5);
        Assert.Equal(paid.Risk.Cost!.Mean + 84 + paid.Wages.Value, paid.Value, 9);
        Samples.AssertFault(() => Size(InHours, Objective.MeanCost, wage: 3), "wage", "no cost");
    }
}
