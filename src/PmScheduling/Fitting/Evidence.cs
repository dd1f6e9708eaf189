namespace PmScheduling.Fitting;

/// <summary>One machine's data, or a pool's, reduced to what the estimates need.</summary>
internal sealed record Evidence(string Name, Core.Fitting.Sample Sample)
{
    /// <summary>Whether these are lives that all ended in failure, which the goodness-of-fit tests need.</summary>
    public bool IsComplete { get; init; }

    public long Censored { get; init; }

    public double? Age { get; init; }

    public double[] Cycles { get; init; } = [];

    public double[] PmTimes { get; init; } = [];

    public double[] RepairTimes { get; init; } = [];

    public long Failures => (long)Core.Fitting.SampleModule.failureCount(Sample);

    public static Evidence Merge(string name, IReadOnlyList<Evidence> parts) =>
        new(name, Core.Fitting.SampleModule.merge([.. parts.Select(part => part.Sample)]))
        {
            IsComplete = parts.All(part => part.IsComplete),
            Cycles = [.. parts.SelectMany(part => part.Cycles)],
            PmTimes = [.. parts.SelectMany(part => part.PmTimes)],
            RepairTimes = [.. parts.SelectMany(part => part.RepairTimes)],
        };
}
