namespace PmScheduling.Files;

/// <summary>What goes into a <see cref="PlanReport"/>. Every setting has a default.</summary>
public sealed record ReportOptions
{
    /// <summary>The heading, or <see langword="null"/> for the problem's name.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// The plan to measure the saving against, or <see langword="null"/> for the one that <see cref="SolveMethod.Separate"/>
    /// makes. It needs the same job and machine ids, and is timed afresh on the reported problem.
    /// </summary>
    public Plan? Baseline { get; init; }

    /// <summary>A simulation of the reported plan, or <see langword="null"/> for a quick one with seed 1.</summary>
    public RiskReport? Risk { get; init; }

    /// <summary>How the plan differs from an earlier one, or <see langword="null"/> to leave that section out.</summary>
    public PlanChanges? Changes { get; init; }
}
