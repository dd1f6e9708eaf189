namespace PmScheduling;

/// <summary>The simulated runs whose makespan fell in one range.</summary>
public sealed record HistogramBin
{
    internal HistogramBin()
    {
    }

    /// <summary>Where the range starts, inclusive.</summary>
    public double From { get; internal init; }

    /// <summary>Where the range ends; inclusive only in the last bin.</summary>
    public double To { get; internal init; }

    /// <summary>The number of runs.</summary>
    public int Count { get; internal init; }
}
