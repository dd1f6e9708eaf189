namespace PmScheduling.Files;

/// <summary>A plan's figures once machines fail. One simulation gives them all; a plan too large for that has each worked out alone.</summary>
internal sealed class Outlook(Plan plan, RiskReport? risk)
{
    private readonly Dictionary<Objective, double?> means = [];

    public Outlook(Plan plan)
        : this(plan, Simulator.Preview(plan))
    {
    }

    public Plan Plan => plan;

    public RiskReport? Risk => risk;

    public bool IsUncertain { get; } = PlanMean.IsUncertain(plan);

    public double? LateJobs => risk?.Jobs.Sum(job => job.LateChance);

    /// <summary>The mean of the makespan, the tardiness, the cost or the plan's own objective, if it is known.</summary>
    public double? Mean(Objective measure)
    {
        if (!means.TryGetValue(measure, out double? mean))
        {
            // The objective's own mean is in the plan file, and a second one from the simulation would only confuse.
            means[measure] = mean = risk is null || PlanMean.IsOwn(plan, measure) ? PlanMean.Of(plan, measure) : measure switch
            {
                Objective.Makespan => risk.Mean,
                Objective.TotalTardiness => risk.MeanTotalTardiness,
                _ => risk.Cost?.Mean,
            };
        }

        return mean;
    }

    /// <summary>The mean to show beside a planned figure. There is none where nothing is left to chance.</summary>
    public double? Beside(Objective measure) => IsUncertain && !measure.IsMean() ? Mean(measure) : null;
}
