namespace PmScheduling;

/// <summary>One machine's part of a <see cref="Plan"/>. It is immutable.</summary>
public sealed class MachinePlan
{
    internal MachinePlan(Machine machine, PlanStep[] steps)
    {
        Machine = machine;
        Steps = Array.AsReadOnly(steps);
        EndAge = steps.Length == 0 ? machine.Age : steps[^1].EndAge;
        foreach (PlanStep step in steps)
        {
            PmCount += step.Kind == StepKind.Pm ? 1 : 0;
            SetupTime += step.Kind == StepKind.Setup ? step.Duration : 0;
            if (step.Kind == StepKind.Job)
            {
                End = step.End;
                Load += step.Duration;
                ExpectedFailures += step.ExpectedFailures;
            }
        }
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>Its jobs, set-ups and PMs, in order. Empty for an unused machine.</summary>
    public IReadOnlyList<PlanStep> Steps { get; }

    /// <summary>When its last job ends, or 0 if it has none.</summary>
    public double End { get; }

    /// <summary>The sum of its jobs' processing times.</summary>
    public double Load { get; }

    /// <summary>The sum of its set-ups' lengths.</summary>
    public double SetupTime { get; }

    /// <summary>Its age after its last step, which the next plan starts from.</summary>
    public double EndAge { get; }

    /// <summary>How many PMs it gets.</summary>
    public int PmCount { get; }

    /// <summary>The mean number of failures over all its jobs.</summary>
    public double ExpectedFailures { get; }
}
