namespace PmScheduling;

/// <summary>What is known of a plan's quality.</summary>
public enum SolutionStatus
{
    /// <summary>The plan is valid. A better one may exist, but none below the lower bound.</summary>
    Feasible = 0,

    /// <summary>It is proved that no plan is better, to a relative rounding error of 1e-9.</summary>
    Optimal = 1,
}
