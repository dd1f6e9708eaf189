namespace PmScheduling;

/// <summary>One method's plan, set beside those of the others. It is immutable and thread-safe.</summary>
public sealed class MethodResult
{
    internal MethodResult(SolveMethod method, Solution solution, double? baseline)
    {
        Method = method;
        Solution = solution;
        Saving = baseline - solution.Value;
        RelativeSaving = Saving == 0 ? 0 : baseline > 0 ? Saving / baseline : null;
        Risk = Simulator.Preview(solution.Plan);
    }

    /// <summary>The method, with the settings that it ran with.</summary>
    public SolveMethod Method { get; }

    /// <summary>Its plan and time. The bound, gap and status are against the best bound that any method proved.</summary>
    public Solution Solution { get; }

    /// <summary>
    /// The value of <see cref="SolveMethod.Separate"/> less this one's: negative if this is worse, and
    /// <see langword="null"/> if that method has no plan.
    /// </summary>
    public double? Saving { get; }

    /// <summary><see cref="Saving"/> as a share of the value of <see cref="SolveMethod.Separate"/>.</summary>
    public double? RelativeSaving { get; }

    /// <summary>The plan's <see cref="Simulator.Preview"/>, where it has one.</summary>
    public RiskReport? Risk { get; }
}
