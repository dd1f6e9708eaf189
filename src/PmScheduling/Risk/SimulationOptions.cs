using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>How to simulate a plan. Every setting has a default.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record SimulationOptions
{
    /// <summary>
    /// How many times to play the plan, 1 or more. By default 100,000, and fewer on plans of many jobs.
    /// </summary>
    public int? Runs { get; init; }

    /// <summary>The seed of the failures; 1 by default. One seed gives one report on any number of threads.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use, 1 or more, or <see langword="null"/> for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>A time, 0 or more, for <see cref="RiskReport.DeadlineChance"/>.</summary>
    public double? Deadline { get; init; }

    /// <summary>The <see cref="Deadline"/> as a local date and time instead, for a problem that has a <see cref="Problem.Start"/>.</summary>
    public DateTime? DeadlineDate { get; init; }
}
