using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>
/// The time to change a machine from one family to another. The most exact rule holds: <see cref="From"/> and
/// <see cref="To"/>, then <see cref="To"/>, then <see cref="From"/>, then neither; at each level, one that names the machine
/// comes first. Within a family there is no changeover, unless a rule names it on both sides.
/// </summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record ChangeoverRule
{
    /// <summary>The family that the machine is set up for, or <see langword="null"/> for any.</summary>
    public string? From { get; init; }

    /// <summary>The next job's family, or <see langword="null"/> for any.</summary>
    public string? To { get; init; }

    /// <summary>The ids of the machines that the rule is for, or <see langword="null"/> for all. The list is copied.</summary>
    public IReadOnlyList<string>? Machines { get; init => field = value is null ? null : ValueList.Of(value); }

    /// <summary>How long the changeover lasts; 0 or more.</summary>
    public required double Time { get; init; }
}
