namespace PmScheduling;

/// <summary>The mean of a plan's figures over random failures, whatever it was planned for.</summary>
internal static class PlanMean
{
    // Nobody asked for these means, so they must not take long.
    private const int MostEvents = 50_000;

    /// <summary>Whether a failure can delay any job.</summary>
    public static bool IsUncertain(Plan plan) => Core.Risk.Mean.isRandom(plan.Problem.CoreShop, plan.CorePlan.Sequences);

    /// <summary>The plan's makespan, tardiness or cost at its planned times, or the value of its own objective.</summary>
    public static double Planned(Plan plan, Objective measure) => measure == plan.Objective ? plan.Value : measure switch
    {
        Objective.Makespan => plan.Makespan,
        Objective.TotalTardiness => plan.TotalTardiness,
        _ => plan.Cost!.Total,
    };

    /// <summary>Whether the plan's objective is this figure, or holds its mean.</summary>
    public static bool IsOwn(Plan plan, Objective measure) =>
        measure == plan.Objective || measure == (CountsHours(plan) ? Objective.TotalTardiness : plan.Objective.Planned());

    /// <summary>The mean of <see cref="Planned"/>, if the plan has one and is small enough. Each figure of a plan has just one.</summary>
    public static double? Of(Plan plan, Objective measure) =>
        measure == plan.Objective ? plan.MeanValue
        : IsOwn(plan, measure) ? Math.Max(0, plan.Value - (CountsHours(plan) ? plan.SetupTime + plan.Upkeep.Total : plan.WearInValue))
        : WorkOut(plan, measure);

    public static double? WorkOut(Plan plan, Objective measure)
    {
        if (measure.IsMean() || !IsUncertain(plan))
        {
            return Planned(plan, measure);
        }

        if (plan.Problem.Jobs.Count + plan.ExpectedFailures > MostEvents)
        {
            return null;
        }

        // The core's mean of a cost includes the wear left behind, which is no part of the total cost.
        double mean = Core.Risk.Mean.value(plan.Problem.ToCore(measure), plan.CorePlan);
        double wear = measure == Objective.TotalCost && !plan.Upkeep.IsInHours ? plan.Upkeep.WearLeft : 0;
        return mean < Core.Risk.Mean.Unknown ? Math.Max(0, mean - wear) : null;
    }

    private static bool CountsHours(Plan plan) => plan is { Objective: Objective.MeanCost, Problem.HasCosts: false };
}
