namespace PmScheduling;

/// <summary>The plan for one size of a crew, and how it fares.</summary>
public sealed record CrewSizeResult
{
    internal CrewSizeResult(RiskReport risk, int crew, double? wage)
    {
        Risk = risk;
        Crew = risk.Crews[crew];
        Wages = wage * Size * Crew.MeanHours;
    }

    /// <summary>The number of fitters.</summary>
    public int Size => Crew.Crew.Size;

    /// <summary>The simulation, whose <see cref="RiskReport.Plan"/> is the plan for this size.</summary>
    public RiskReport Risk { get; }

    /// <summary>The crew's utilisation, and the wait for a fitter.</summary>
    public CrewRisk Crew { get; }

    /// <summary>The mean of the crew's wages until the last job ends, if the options give a wage.</summary>
    public double? Wages { get; }

    /// <summary>
    /// What the sizes are judged by: cost plus <see cref="Wages"/> if there are any, and else the objective's mean. Under
    /// <see cref="Objective.MeanCost"/> both include the wear left behind.
    /// </summary>
    public double Value => (Wages, Risk.Plan.Objective.Planned()) switch
    {
        (not null, _) or (_, Objective.TotalCost) => Cost + (Wages ?? 0),
        (_, Objective.TotalTardiness) => Risk.MeanTotalTardiness,
        (_, Objective.TotalCompletion) => Risk.Jobs.Sum(job => job.Job.Weight * job.MeanEnd),
        _ => Risk.Mean,
    };

    /// <summary>The mean cost without wages. Where the problem gives no cost, it is in hours, as mean-cost counts them.</summary>
    internal double Cost => Risk.Cost is { } cost
        ? cost.Mean + Risk.Plan.WearInValue
        : Risk.MeanTotalTardiness + Risk.Plan.SetupTime + Risk.Plan.Upkeep.Total;
}
