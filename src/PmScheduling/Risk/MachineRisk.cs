namespace PmScheduling;

/// <summary>How one machine fares under random failures.</summary>
public sealed record MachineRisk
{
    internal MachineRisk(Machine machine) => Machine = machine;

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>The mean end of its last job, or 0 if it has none.</summary>
    public double MeanEnd { get; internal init; }

    /// <summary>Its mean number of failures.</summary>
    public double MeanFailures { get; internal init; }

    /// <summary>The mean time that it spends under repair. PMs do not count.</summary>
    public double MeanDowntime { get; internal init; }

    /// <summary>The share of runs, from 0 to 1, in which it finishes last. Machines that tie draw lots.</summary>
    public double LastChance { get; internal init; }
}
