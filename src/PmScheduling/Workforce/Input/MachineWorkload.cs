namespace PmScheduling.Workforce;

/// <summary>One machine's part of a <see cref="Workload"/>.</summary>
public sealed record MachineWorkload
{
    internal MachineWorkload()
    {
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; internal init; } = null!;

    /// <summary>Its open time in each period, with any PM time that falls outside it. Without a calendar, the period's length.</summary>
    public IReadOnlyList<double> AvailableTime { get; internal init; } = [];

    /// <summary>The time that it spends in PMs in each period, without their pauses over closed time.</summary>
    public IReadOnlyList<double> PmTime { get; internal init; } = [];

    /// <summary>Its mean number of failures in each period.</summary>
    public IReadOnlyList<double> ExpectedFailures { get; internal init; } = [];
}
