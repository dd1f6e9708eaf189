using System.Text.Json.Serialization;

namespace PmScheduling.Fitting;

/// <summary>How long a unit lasted from new, or had lasted when it was last seen working.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record Lifetime
{
    /// <summary>The age reached: above 0 for a failure, otherwise 0 or more.</summary>
    public required double Time { get; init; }

    /// <summary>Whether the unit failed at that age, as by default, or was still working (right censored).</summary>
    public bool Failed { get; init; } = true;

    /// <summary>
    /// The age at which the unit came under observation, from 0 (the default) to below the age of its failure. Units that had failed
    /// before then are missing from the data (left truncation), and the fit allows for that.
    /// </summary>
    public double Entry { get; init; }

    /// <summary>
    /// For a failure that was only found at <see cref="Time"/>: the age at which the unit was last seen working (interval censoring),
    /// from <see cref="Entry"/> to <see cref="Time"/>. By default the age at failure is exact.
    /// </summary>
    public double? LastSeenWorking { get; init; }

    /// <summary>How many units this stands for; 0 or more, and 1 by default.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The machine that the life belongs to; <c>all</c> by default. Each machine gets its own fit.</summary>
    public string Machine { get; init; } = "all";

    /// <summary>Where the entry comes from, such as a file and a row. Faults name it.</summary>
    public string? Source { get; init; }
}
