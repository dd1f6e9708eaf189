using System.Text.Json.Serialization;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>A plan, with the proof of how near optimal it is. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class Solution
{
    internal Solution(Plan plan, double lowerBound, string method, StopReason stopReason, TimeSpan solveTime)
    {
        Plan = plan;
        LowerBound = Credible(lowerBound, plan.Value, plan.TermScale);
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

    /// <summary>The plan, and how near optimal it is.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString() =>
        Invariant($"{Plan}; {(Status == SolutionStatus.Optimal ? "optimal" : Invariant($"gap {100 * Gap:0.##}%"))}, by {Method}");

    /// <summary>
    /// The bound, rounded down to the value. One that is further above it is a fault of ours, and proves nothing.
    /// The tests set the switch that turns such a fault into an exception.
    /// </summary>
    private static double Credible(double bound, double value, double scale) =>
        Core.Proof.isCredible(scale, bound, value) ? Math.Max(0, Math.Min(bound, value))
        : AppContext.TryGetSwitch("PmScheduling.ThrowOnFalseBound", out bool throws) && throws
            ? throw new InvalidOperationException(Invariant($"The bound {bound} is above the value {value} of a plan."))
            : 0;

    internal static double GapBetween(double bound, double value) => Core.Proof.meets(bound, value) ? 0 : (value - bound) / value;
}
