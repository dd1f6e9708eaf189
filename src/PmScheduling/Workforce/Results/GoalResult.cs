namespace PmScheduling.Workforce;

/// <summary>How well a staffing meets one goal.</summary>
public sealed record GoalResult
{
    internal GoalResult()
    {
    }

    /// <summary>The goal.</summary>
    public WorkforceGoal Goal { get; internal init; }

    /// <summary>Its value under this staffing.</summary>
    public double Value { get; internal init; }

    /// <summary>From 0 at <see cref="Worst"/> to 1 at <see cref="Target"/>.</summary>
    public double Membership { get; internal init; }

    /// <summary>The value that gives no satisfaction, as given or as derived.</summary>
    public double Worst { get; internal init; }

    /// <summary>The value that gives full satisfaction, as given or as derived.</summary>
    public double Target { get; internal init; }

    /// <summary>What the membership counts for in the sum.</summary>
    public double Weight { get; internal init; }
}
