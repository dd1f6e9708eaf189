using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>How to compare the sizes of a crew. Every setting has a default.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record CrewStudyOptions
{
    /// <summary>
    /// The id of the crew to size. By default it is the one that serves the most machines. A problem without crews gets
    /// one that does the PMs and the repairs of all its machines.
    /// </summary>
    public string? Crew { get; init; }

    /// <summary>
    /// Up to 100 sizes, each 1 or more. By default 1 to 6, or six around a larger crew's size, but no more than the
    /// crew has machines.
    /// </summary>
    public IReadOnlyList<int>? Sizes { get; init; }

    /// <summary>Whether the crew also does repairs, or <see langword="null"/> for what the problem says.</summary>
    public bool? Repairs { get; init; }

    /// <summary>What a fitter costs for each unit of time on duty. With it, sizes are judged by cost and wages together.</summary>
    public double? Wage { get; init; }

    /// <inheritdoc cref="SolveOptions.Objective"/>
    public Objective? Objective { get; init; }

    /// <summary>How long each size may be planned for; 0 or more. Without a limit, each search stops on its count of work.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>How many times to play each size's plan, 1 or more. By default 20,000, and fewer on plans of many jobs.</summary>
    public int? Runs { get; init; }

    /// <inheritdoc cref="SolveOptions.Seed"/>
    public int Seed { get; init; } = 1;

    /// <inheritdoc cref="SolveOptions.Threads"/>
    public int? Threads { get; init; }

    /// <summary>Told of the crew at each size, as its planning starts.</summary>
    public IProgress<MaintenanceCrew>? Progress { get; init; }
}
