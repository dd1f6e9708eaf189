using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>A mould, a fixture or an operator. A job holds it from the start of its set-up to its end, through pauses.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record SharedTool
{
    /// <summary>The tool's id, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>How many jobs can hold it at once; 1 by default.</summary>
    public int Count { get; init; } = 1;
}
