using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>How to solve a problem. Every setting has a default.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record SolveOptions
{
    /// <summary>What to minimise, or <see langword="null"/> for the problem's own objective.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The method; <see cref="SolveMethod.Auto"/> by default.</summary>
    public SolveMethod Method { get; init; } = SolveMethod.Auto;

    /// <summary>
    /// How long the whole call may take; 0 or more. With <see langword="null"/> or <see cref="Timeout.InfiniteTimeSpan"/> the search stops
    /// on a count of work, about a second at ordinary sizes, and one <see cref="Seed"/> gives one plan on any number of threads.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The seed of every random choice; 1 by default.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use, 1 or more, or <see langword="null"/> for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// A warm start for <see cref="SolveMethod.Auto"/>: the result is never worse. It may be for a problem whose jobs
    /// or machines have since changed, and is then fitted to this one by <see cref="Replanner.Adapt"/>.
    /// </summary>
    public Plan? InitialPlan { get; init; }

    /// <summary>Told of each better plan or bound, one call at a time, from the solver's threads.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }
}
