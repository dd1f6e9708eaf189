using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>How to trade cost against time. Every setting has a default.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record TradeoffOptions
{
    /// <summary>What money may buy less of: <see cref="Objective.Makespan"/>, the default, or <see cref="Objective.TotalTardiness"/>.</summary>
    public Objective Against { get; init; } = Objective.Makespan;

    /// <summary>The most plans to give, from 2 to 100; 8 by default.</summary>
    public int MaxPoints { get; init; } = 8;

    /// <summary>How long the whole call may take; 0 or more. Without a limit, each search stops on its count of work.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <inheritdoc cref="SolveOptions.Seed"/>
    public int Seed { get; init; } = 1;

    /// <inheritdoc cref="SolveOptions.Threads"/>
    public int? Threads { get; init; }

    /// <summary>Told after each search how many points there are so far.</summary>
    public IProgress<int>? Progress { get; init; }
}
