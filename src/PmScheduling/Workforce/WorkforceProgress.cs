namespace PmScheduling.Workforce;

/// <summary>Where a running search for a staffing stands.</summary>
public sealed record WorkforceProgress
{
    internal WorkforceProgress()
    {
    }

    /// <summary>The satisfaction of the best feasible staffing so far.</summary>
    public double Satisfaction { get; internal init; }

    /// <summary>The time since the call began.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
