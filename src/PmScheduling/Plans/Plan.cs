using static System.FormattableString;

namespace PmScheduling;

/// <summary>Which job runs where and when, and where each PM goes. It is immutable and thread-safe.</summary>
public sealed class Plan
{
    // A method that has already valued its plan passes the value, since a mean is slow to work out again.
    internal Plan(Problem problem, Objective objective, int[][] sequences, double? value = null)
    {
        Problem = problem;
        Objective = objective;
        CoreSequences = sequences;
        Machines = Array.AsReadOnly(sequences.Select((sequence, index) => Time(problem, index, sequence)).ToArray());
        Core.Problem core = problem.ToCore(objective);
        Value = value ?? (objective == Objective.MeanMakespan ? Core.MeanMakespan.value(core, sequences) : Core.Timeline.value(core, sequences));
    }

    /// <summary>The problem that this plan is for.</summary>
    public Problem Problem { get; }

    /// <summary>The objective that <see cref="Value"/> measures.</summary>
    public Objective Objective { get; }

    /// <summary>The plan's value; lower is better.</summary>
    public double Value { get; }

    /// <summary>Every machine's steps, in the order of <see cref="Problem.Machines"/>.</summary>
    public IReadOnlyList<MachinePlan> Machines { get; }

    /// <summary>The latest job end, when every job takes its duration plus its expected repair time.</summary>
    public double Makespan => Machines.Max(machine => machine.End);

    /// <summary>The number of PMs on all machines.</summary>
    public int PmCount => Machines.Sum(machine => machine.PmCount);

    /// <summary>The mean number of failures on all machines.</summary>
    public double ExpectedFailures => Machines.Sum(machine => machine.ExpectedFailures);

    internal int[][] CoreSequences { get; }

    /// <summary>The order of steps without their times, to change and evaluate again.</summary>
    /// <returns>One sequence for each machine.</returns>
    public IReadOnlyList<MachineSequence> ToSequences() =>
    [
        .. Machines.Select(machine => new MachineSequence(
            machine.Machine.Id,
            machine.Steps.Select(step => step.Job is null ? SequenceStep.Pm : SequenceStep.ForJob(step.Job.Id)))),
    ];

    private static MachinePlan Time(Problem problem, int index, int[] sequence)
    {
        Machine machine = problem.Machines[index];
        Core.Machine wear = problem.CoreMachines[index];
        Core.TimedStep[] timed = Core.Timeline.steps(problem.CoreJobs, wear, sequence);
        double oldest = timed.Length == 0 ? 0 : timed.Max(step => step.EndAge);
        if (Core.Wear.hazard(wear, oldest) >= Core.Wear.Ceiling)
        {
            throw new InvalidInputException(
                $"machine \"{machine.Id}\"",
                Invariant($"wear overflows at age {oldest}, with shape {machine.Shape} and scale {machine.Scale}; add PMs, or check that scale and durations share one unit."));
        }

        return new MachinePlan(machine, Array.ConvertAll(timed, step => new PlanStep
        {
            Job = step.Item == Core.Step.Pm ? null : problem.Jobs[step.Item],
            Start = step.Start,
            End = step.End,
            StartAge = step.StartAge,
            EndAge = step.EndAge,
            ExpectedFailures = step.Failures,
            ExpectedRepairTime = step.Failures * wear.RepairTime,
        }));
    }
}
