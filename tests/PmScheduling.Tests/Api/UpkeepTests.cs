using static PmScheduling.Tests.OneJobPlant;

namespace PmScheduling.Tests;

/// <summary>A plan's upkeep, and its warnings.</summary>
public class UpkeepTests
{
    private static readonly Machine Worn = Samples.Press with { Age = 60 };

    [Theory]
    [InlineData(false, 1.8, 4.2)]
    [InlineData(true, 36, 84)]
    public void Wear_is_charged_at_the_best_rate_less_the_repairs_so_far(bool isPriced, double repairs, double wearLeft)
    {
        PlanUpkeep upkeep = InOrder(isPriced ? InMoney : InHours, Objective.Makespan).Upkeep;

        Assert.Equal((!isPriced, 0), (upkeep.IsInHours, upkeep.Pms));
        Assert.Equal(repairs, upkeep.Repairs, 9);
        Assert.Equal(wearLeft, upkeep.WearLeft, 9);
        Assert.Equal(repairs + wearLeft, upkeep.Total, 9);
        Assert.Empty(upkeep.Overdue);
    }

    [Fact]
    public void A_machine_left_well_past_its_interval_owes_a_PM_and_is_named()
    {
        Plan plan = InOrder(With(Worn, Lids), Objective.Makespan);

        OverdueMachine overdue = Assert.Single(plan.Upkeep.Overdue);
        Assert.Equal(("press", 90, 50, 5), (overdue.MachineId, overdue.EndAge, Math.Round(overdue.BestAge, 9), plan.Upkeep.WearLeft));
        Assert.Equal(
            "The plan leaves 1 machine well past its best PM interval: \"press\" at age 90 (best 50). The objective mean-cost counts the wear left behind.",
            Assert.Single(plan.Warnings));
        Assert.DoesNotContain("mean-cost", Assert.Single(InOrder(plan.Problem, Objective.MeanCost).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void One_long_job_is_no_neglect() => Assert.Empty(InOrder(With(Samples.Press, Lids with { Duration = 200 }), Objective.Makespan).Warnings);

    [Theory]
    [InlineData(Objective.TotalCost, true)]
    [InlineData(Objective.MeanCost, true)]
    [InlineData(Objective.TotalTardiness, false)]
    public void Lateness_without_a_price_is_a_warning_where_the_objective_is_money(Objective objective, bool warns) =>
        Assert.Equal(warns, InOrder(With(PricedPress, Lids), objective).Warnings.Any(text => text.Contains("lateness costs nothing", StringComparison.Ordinal)));

    [Fact]
    public void Jobs_that_lack_the_price_of_lateness_are_named()
    {
        Problem problem = With(PricedPress, Lids with { LateCost = 1 }, Lids with { Id = "caps", Duration = 1 }, Lids with { Id = "stock", Duration = 1, Due = null });

        Assert.EndsWith("give a lateCost to \"caps\".", Assert.Single(InOrder(problem, Objective.TotalCost).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Mean_cost_needs_all_prices_or_none()
    {
        Plan plan = InOrder(With(Samples.Press, Lids with { LateCost = 10 }), Objective.MeanCost);

        Assert.Empty(InOrder(InHours, Objective.MeanCost).Warnings);
        Assert.Empty(InOrder(InMoney, Objective.MeanCost).Warnings);
        Assert.Contains("pmCost", Assert.Single(plan.Warnings), StringComparison.Ordinal);
        AssertNear(0, 10 * MeanLateness, plan.Value);
    }
}
