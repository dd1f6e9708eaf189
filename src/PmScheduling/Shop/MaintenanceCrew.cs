using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>The fitters who do some machines' PMs.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record MaintenanceCrew
{
    /// <summary>The crew's id, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>How many PMs it does at once; 1 by default.</summary>
    public int Size { get; init; } = 1;

    /// <summary>The id of the calendar on which its PMs run, or <see langword="null"/> for each machine's own.</summary>
    public string? Calendar { get; init; }

    /// <summary>Whether it also does repairs. Simulated repairs then wait for it; planned times leave that wait out.</summary>
    public bool Repairs { get; init; }
}
