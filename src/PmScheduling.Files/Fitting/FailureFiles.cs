namespace PmScheduling.Files;

/// <summary>The files that hold a plant's failure data. Give <see cref="Log"/>, <see cref="Failures"/> or both.</summary>
public sealed record FailureFiles
{
    /// <summary>An event log, or life data.</summary>
    public string? Log { get; init; }

    /// <summary>A table in which every row is a failure.</summary>
    public string? Failures { get; init; }

    /// <summary>A table in which every row is a PM.</summary>
    public string? Pms { get; init; }

    /// <summary>A table of each machine's group or model, for pooling.</summary>
    public string? Groups { get; init; }
}
