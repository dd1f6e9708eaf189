using System.Text.Json.Serialization;

namespace PmScheduling.Fitting;

/// <summary>An entry of a maintenance log. Give <see cref="Time"/> or <see cref="Date"/>, the same one throughout a log.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record LogEvent
{
    /// <summary>The machine's name.</summary>
    public required string Machine { get; init; }

    /// <summary>What happened.</summary>
    public required EventKind Kind { get; init; }

    /// <summary>The reading of the machine's hour meter, 0 or more. The meter runs only during work, and no PM resets it.</summary>
    public double? Time { get; init; }

    /// <summary>
    /// When the event began. Ages then count in hours, without the time spent in repairs and PMs.
    /// If all of a log's failures, or all of its PMs, are at midnight, each stands for some time on that day.
    /// </summary>
    public DateTime? Date { get; init; }

    /// <summary>How long the repair or the PM took, if that is known; 0 or more.</summary>
    public double? Duration { get; init; }

    /// <summary>Where the entry comes from, such as a file and a row. Faults name it.</summary>
    public string? Source { get; init; }
}
