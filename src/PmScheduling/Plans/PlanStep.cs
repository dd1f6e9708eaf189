namespace PmScheduling;

/// <summary>One job, set-up or PM on a machine, with its times.</summary>
public sealed record PlanStep
{
    internal PlanStep()
    {
    }

    /// <summary>Whether this is a job, a set-up or a PM.</summary>
    public StepKind Kind { get; internal init; }

    /// <summary>The job, or the job that a set-up is for, or <see langword="null"/> for a PM.</summary>
    public Job? Job { get; internal init; }

    /// <summary>When the step starts.</summary>
    public double Start { get; internal init; }

    /// <summary>When the step ends, expected repairs included.</summary>
    public double End { get; internal init; }

    /// <summary>The open time that the step takes on its machine, without repairs and pauses.</summary>
    public double Duration { get; internal init; }

    /// <summary>The machine's age at the start.</summary>
    public double StartAge { get; internal init; }

    /// <summary>The machine's age at the end.</summary>
    public double EndAge { get; internal init; }

    /// <summary>The mean number of failures during the step.</summary>
    public double ExpectedFailures { get; internal init; }

    /// <summary>The mean time spent on repairs during the step.</summary>
    public double ExpectedRepairTime { get; internal init; }

    /// <summary>How long after its due date the job ends, unweighted; 0 if it is not late, and for other steps.</summary>
    public double Tardiness => Kind == StepKind.Job && Job?.Due is { } due ? Math.Max(0, End - due) : 0;
}
