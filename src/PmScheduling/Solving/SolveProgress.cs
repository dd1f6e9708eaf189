namespace PmScheduling;

/// <summary>Where a running search stands.</summary>
public sealed record SolveProgress
{
    internal SolveProgress()
    {
    }

    /// <summary>The value of the best plan so far.</summary>
    public double Value { get; internal init; }

    /// <summary>No plan has a lower value than this.</summary>
    public double LowerBound { get; internal init; }

    /// <inheritdoc cref="Solution.Gap"/>
    public double Gap => Solution.GapBetween(LowerBound, Value);

    /// <summary>The time since the call began.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
