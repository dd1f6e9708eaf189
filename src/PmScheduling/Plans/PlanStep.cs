namespace PmScheduling;

/// <summary>One job or PM on a machine, with its times.</summary>
public sealed record PlanStep
{
    internal PlanStep()
    {
    }

    /// <summary>Whether this is a job or a PM.</summary>
    public StepKind Kind => Job is null ? StepKind.Pm : StepKind.Job;

    /// <summary>The job, or <see langword="null"/> for a PM.</summary>
    public Job? Job { get; internal init; }

    /// <summary>When the step starts.</summary>
    public double Start { get; internal init; }

    /// <summary>When the step ends, expected repairs included.</summary>
    public double End { get; internal init; }

    /// <summary>The machine's age at the start.</summary>
    public double StartAge { get; internal init; }

    /// <summary>The machine's age at the end; 0 after a PM.</summary>
    public double EndAge { get; internal init; }

    /// <summary>The mean number of failures during the step.</summary>
    public double ExpectedFailures { get; internal init; }

    /// <summary>The mean time spent on repairs during the step.</summary>
    public double ExpectedRepairTime { get; internal init; }

    /// <summary>How long after its due date the job ends, unweighted; 0 if it is not late.</summary>
    public double Tardiness => Job?.Due is { } due ? Math.Max(0, End - due) : 0;
}
