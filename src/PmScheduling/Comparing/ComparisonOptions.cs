using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>How to compare methods. Every setting has a default.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record ComparisonOptions
{
    /// <inheritdoc cref="SolveOptions.Objective"/>
    public Objective? Objective { get; init; }

    /// <summary>
    /// The methods with their settings; <see cref="SolveMethod.All"/> by default. <see cref="SolveMethod.Separate"/>
    /// always runs too, as the baseline.
    /// </summary>
    public IReadOnlyList<SolveMethod> Methods { get; init; } = SolveMethod.All;

    /// <summary>How long each method may take; 0 or more. Without a limit, each search stops on its count of work.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <inheritdoc cref="SolveOptions.Seed"/>
    public int Seed { get; init; } = 1;

    /// <inheritdoc cref="SolveOptions.Threads"/>
    public int? Threads { get; init; }

    /// <summary>Told of each method as it starts.</summary>
    public IProgress<SolveMethod>? Progress { get; init; }
}
