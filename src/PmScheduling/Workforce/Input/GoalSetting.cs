namespace PmScheduling.Workforce;

/// <summary>
/// How much a goal matters. Its membership rises in a line from 0 at <see cref="Worst"/> to 1 at <see cref="Target"/>.
/// Either of those that is left out comes from optimising each goal alone, or with shared crews from the cheapest workforce.
/// </summary>
public sealed record GoalSetting
{
    /// <summary>The value that gives no satisfaction.</summary>
    public double? Worst { get; init; }

    /// <summary>The value that gives full satisfaction.</summary>
    public double? Target { get; init; }

    /// <summary>What the membership counts for in the sum; 0 or more, and 1 by default.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>From 0 to 1: the least membership that a feasible staffing has.</summary>
    public double? MinMembership { get; init; }
}
