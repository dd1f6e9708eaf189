namespace PmScheduling.Workforce;

/// <summary>One constraint in one place, and how near a staffing is to breaking it.</summary>
public sealed record ConstraintResult
{
    internal ConstraintResult()
    {
    }

    /// <summary>The constraint, which says what <see cref="Value"/> and <see cref="Limit"/> measure.</summary>
    public ConstraintKind Kind { get; internal init; }

    /// <summary>The machine's id, if the constraint is for one machine.</summary>
    public string? Machine { get; internal init; }

    /// <summary>The period, counted from 1, if the constraint is for one period.</summary>
    public int? Period { get; internal init; }

    /// <summary>The section, if the constraint is for one section.</summary>
    public string? Section { get; internal init; }

    /// <summary>The category, if the constraint is for one group of workers.</summary>
    public string? Category { get; internal init; }

    /// <summary>The kind of work, if the constraint is on the hours or the size of one crew.</summary>
    public MaintenanceDuty? Duty { get; internal init; }

    /// <summary>The goal, if the constraint is its least membership.</summary>
    public WorkforceGoal? Goal { get; internal init; }

    /// <summary>What the staffing gives.</summary>
    public double Value { get; internal init; }

    /// <summary>The least or the most that is allowed, in the terms in which the problem gives it.</summary>
    public double Limit { get; internal init; }

    /// <summary>How far the value is inside the limit; negative by as much as it is outside.</summary>
    public double Slack { get; internal init; }

    /// <summary>Whether the constraint holds, to a rounding error of one part in 10⁹.</summary>
    public bool IsMet { get; internal init; }

    /// <summary>The constraint, its place, its value and its slack, on one line.</summary>
    /// <returns>Text fit to show to a user.</returns>
    public override string ToString() => ConstraintText.Describe(this);
}
