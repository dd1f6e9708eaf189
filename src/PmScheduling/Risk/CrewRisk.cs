namespace PmScheduling;

/// <summary>How one crew fares under random failures.</summary>
public sealed record CrewRisk
{
    internal CrewRisk(MaintenanceCrew crew) => Crew = crew;

    /// <summary>The crew.</summary>
    public MaintenanceCrew Crew { get; }

    /// <summary>The mean time for which each fitter is on duty until the last job ends.</summary>
    public double MeanHours { get; internal init; }

    /// <summary>The share of that time, from 0 to 1, that goes on PMs, and on repairs if the crew does them.</summary>
    public double Utilisation { get; internal init; }

    /// <summary>The working time that a machine loses, on average, before the crew begins a PM or a repair on it.</summary>
    public double MeanWait { get; internal init; }
}
