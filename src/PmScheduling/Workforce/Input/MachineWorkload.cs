namespace PmScheduling.Workforce;

/// <summary>One machine's part of a <see cref="Workload"/>.</summary>
public sealed record MachineWorkload
{
    internal MachineWorkload()
    {
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; internal init; } = null!;

    /// <summary>The time that it spends in PMs, in each period.</summary>
    public IReadOnlyList<double> PmTime { get; internal init; } = [];

    /// <summary>Its mean number of failures in each period.</summary>
    public IReadOnlyList<double> ExpectedFailures { get; internal init; } = [];
}
