namespace PmScheduling;

/// <summary>A plan, with the proof of how near optimal it is. It is immutable and thread-safe.</summary>
public sealed class Solution
{
    internal Solution(Plan plan, double lowerBound, string method, StopReason stopReason, TimeSpan solveTime)
    {
        Plan = plan;
        LowerBound = Math.Min(lowerBound, plan.Value);
        Method = method;
        StopReason = Status == SolutionStatus.Optimal ? StopReason.ProvedOptimal : stopReason;
        SolveTime = solveTime;
    }

    /// <summary>The best plan found.</summary>
    public Plan Plan { get; }

    /// <summary>The plan's value under its objective.</summary>
    public double Value => Plan.Value;

    /// <summary>No plan has a lower value than this.</summary>
    public double LowerBound { get; }

    /// <summary>(value − lower bound) / value, from 0 to 1: the most that any plan could still save.</summary>
    public double Gap => GapBetween(LowerBound, Value);

    /// <summary>Whether the plan is proved optimal.</summary>
    public SolutionStatus Status => Core.Proof.meets(LowerBound, Value) ? SolutionStatus.Optimal : SolutionStatus.Feasible;

    /// <summary>Why the method stopped.</summary>
    public StopReason StopReason { get; }

    /// <summary>The <see cref="SolveMethod.Name"/> of the method that made the plan, or <c>given</c> for the user's own.</summary>
    public string Method { get; }

    /// <summary>How long the call took.</summary>
    public TimeSpan SolveTime { get; }

    internal static double GapBetween(double bound, double value) => Core.Proof.meets(bound, value) ? 0 : (value - bound) / value;
}
