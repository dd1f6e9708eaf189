namespace PmScheduling;

/// <summary>When one job ends under random failures. Its percentiles come from the first 16,384 runs at most.</summary>
public sealed record JobRisk
{
    internal JobRisk(Job job) => Job = job;

    /// <summary>The job.</summary>
    public Job Job { get; }

    /// <summary>Its mean end.</summary>
    public double MeanEnd { get; internal init; }

    /// <summary>The time by which it ends in half of the runs.</summary>
    public double P50 { get; internal init; }

    /// <summary>The time by which it ends in 90% of the runs.</summary>
    public double P90 { get; internal init; }

    /// <summary>The time by which it ends in 95% of the runs.</summary>
    public double P95 { get; internal init; }

    /// <summary>The share of runs, from 0 to 1, in which it ends after its due date; 0 if it has none.</summary>
    public double LateChance { get; internal init; }
}
