namespace PmScheduling;

/// <summary>One method's plan, set beside those of the others. It is immutable and thread-safe.</summary>
public sealed class MethodResult
{
    internal MethodResult(SolveMethod method, Solution solution, Plan? baseline)
    {
        Method = method;
        Solution = solution;
        Saving = baseline?.Value - solution.Value;
        RelativeSaving = Share(Saving, baseline?.Value);
        MeanSaving = baseline?.MeanValue - solution.Plan.MeanValue;
        RelativeMeanSaving = Share(MeanSaving, baseline?.MeanValue);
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

    /// <summary>As <see cref="Saving"/>, but between the two plans' <see cref="Plan.MeanValue"/>: what is really saved once machines fail.</summary>
    public double? MeanSaving { get; }

    /// <summary><see cref="MeanSaving"/> as a share of the mean of <see cref="SolveMethod.Separate"/>.</summary>
    public double? RelativeMeanSaving { get; }

    /// <summary>The plan's <see cref="Simulator.Preview"/>, where it has one.</summary>
    public RiskReport? Risk { get; }

    private static double? Share(double? saving, double? whole) => saving == 0 ? 0 : whole > 0 ? saving / whole : null;
}
