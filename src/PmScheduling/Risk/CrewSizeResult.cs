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

    /// <summary>What the sizes are judged by: cost plus <see cref="Wages"/> if there are any, and else the objective's mean.</summary>
    public double Value => (Wages, Risk.Plan.Objective) switch
    {
        (not null, _) or (_, Objective.TotalCost) => Risk.Cost!.Mean + (Wages ?? 0),
        (_, Objective.TotalTardiness) => Risk.MeanTotalTardiness,
        (_, Objective.TotalCompletion) => Risk.Jobs.Sum(job => job.Job.Weight * job.MeanEnd),
        _ => Risk.Mean,
    };
}
