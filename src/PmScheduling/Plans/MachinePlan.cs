namespace PmScheduling;

/// <summary>One machine's part of a <see cref="Plan"/>. It is immutable.</summary>
public sealed class MachinePlan
{
    internal MachinePlan(Machine machine, PlanStep[] steps)
    {
        Machine = machine;
        Steps = Array.AsReadOnly(steps);
        foreach (PlanStep step in steps)
        {
            if (step.Job is null)
            {
                PmCount++;
            }
            else
            {
                End = step.End;
                Load += step.Job.Duration;
                ExpectedFailures += step.ExpectedFailures;
            }
        }
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>Its jobs and PMs, in order. Empty for an unused machine.</summary>
    public IReadOnlyList<PlanStep> Steps { get; }

    /// <summary>When its last job ends, or 0 if it has none.</summary>
    public double End { get; }

    /// <summary>The sum of its jobs' durations.</summary>
    public double Load { get; }

    /// <summary>How many PMs it gets.</summary>
    public int PmCount { get; }

    /// <summary>The mean number of failures over all its jobs.</summary>
    public double ExpectedFailures { get; }
}
