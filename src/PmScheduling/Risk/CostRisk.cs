namespace PmScheduling;

/// <summary>What a plan costs under random failures: its repairs, its late jobs and its makespan all vary.</summary>
public sealed record CostRisk
{
    internal CostRisk(Core.Risk.Spread cost)
    {
        Mean = cost.Mean;
        StandardError = cost.StandardDeviation / Math.Sqrt(cost.Trials);
        (P50, P90, P95) = (cost.Percentiles.P50, cost.Percentiles.P90, cost.Percentiles.P95);
    }

    /// <summary>The mean cost.</summary>
    public double Mean { get; }

    /// <summary>The sampling error of <see cref="Mean"/>, as one standard deviation.</summary>
    public double StandardError { get; }

    /// <summary>The cost that half of the runs stay within.</summary>
    public double P50 { get; }

    /// <summary>The cost that 90% of the runs stay within.</summary>
    public double P90 { get; }

    /// <summary>The cost that 95% of the runs stay within.</summary>
    public double P95 { get; }
}
