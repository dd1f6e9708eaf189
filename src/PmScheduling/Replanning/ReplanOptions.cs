using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>How to plan again. Every setting has a default, and times are in the problem's unit.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record ReplanOptions
{
    /// <summary>
    /// The time that has passed since the old plan's time 0; 0 or more. By default it is the time between the two
    /// starts, or 0 if either has none.
    /// </summary>
    public double? Elapsed { get; init; }

    /// <summary>
    /// The steps that the old plan starts within this time from now stay as they are; 0 or more. Whatever it is, a step
    /// that has already begun stays first on its machine.
    /// </summary>
    public double Freeze { get; init; }

    /// <summary>How much worse than the best plan found a calmer one may be, as a share from 0 to 10; 0.01 by default.</summary>
    public double Tolerance { get; init; } = 0.01;

    /// <summary>The objective, time limit, seed, threads and progress. The method must be auto, with no initial plan.</summary>
    public SolveOptions Solving { get; init; } = new();
}
