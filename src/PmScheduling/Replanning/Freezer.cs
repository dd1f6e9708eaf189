using static System.FormattableString;

namespace PmScheduling;

/// <summary>Turns the first steps of an old plan into fixed steps, and releases those that can no longer run as planned.</summary>
internal sealed class Freezer
{
    private readonly Problem problem;
    private readonly double freeze;
    private readonly HashSet<string?> alreadyFixed;
    private readonly Dictionary<string, List<SequenceStep>> frozen = [];
    private readonly List<string> released = [];

    private Freezer(Problem problem, double freeze)
    {
        this.problem = problem;
        this.freeze = freeze;
        alreadyFixed = [.. problem.Machines.SelectMany(machine => machine.Fixed).Select(step => step.JobId)];
    }

    public static (Problem Problem, IReadOnlyList<string> Released) Apply(Problem problem, RemainingPlan old, double freeze)
    {
        var freezer = new Freezer(problem, freeze);
        foreach (MachineSequence sequence in old.Machines)
        {
            freezer.Freeze(sequence);
        }

        while (freezer.ReleaseOne())
        {
        }

        return (freezer.Build(), freezer.released);
    }

    private static double? StartOf(SequenceStep step) => step.WorkStart ?? step.PlannedStart;

    private void Freeze(MachineSequence sequence)
    {
        // Without a freeze, only a step that has begun stays; those behind it are merely running late.
        IEnumerable<SequenceStep> window = sequence.Steps.TakeWhile(step => StartOf(step) < freeze).Take(freeze > 0 ? int.MaxValue : 1);
        bool known = problem.MachineIndex.TryGetValue(sequence.MachineId, out int index);
        bool hasOwn = known && problem.Machines[index].Fixed.Count > 0;
        int ownSteps = window.Select((step, place) => step.JobId is not null && alreadyFixed.Contains(step.JobId) ? place + 1 : 0).DefaultIfEmpty().Max();
        List<SequenceStep> kept = frozen[sequence.MachineId] = [];
        foreach (SequenceStep step in window.Where((step, place) => step.JobId is null ? !hasOwn || place >= ownSteps : !alreadyFixed.Contains(step.JobId)))
        {
            if ((known ? Obstacle(index, step) : "the machine is gone") is { } reason)
            {
                Release(sequence.MachineId, step, reason);
            }
            else
            {
                kept.Add(step);
            }
        }
    }

    private string? Obstacle(int index, SequenceStep step)
    {
        Machine machine = problem.Machines[index];
        int job = step.JobId is null ? Core.Step.Pm : problem.JobIndex[step.JobId];
        if (job == Core.Step.Pm ? machine.PmTime is null : !Core.JobModule.mayRunOn(index, problem.CoreShop.Jobs[job]))
        {
            return "it may no longer run there";
        }

        if (machine.Ready > 0 && machine.Ready >= freeze)
        {
            return Invariant($"the machine is not ready until {machine.Ready:0.##}");
        }

        if (job != Core.Step.Pm && problem.Jobs[job].Release is > 0 and var release && release >= freeze)
        {
            return Invariant($"it is not released until {release:0.##}");
        }

        (double from, double until) = (Math.Max(0, StartOf(step) ?? 0), Math.Max(freeze, step.PlannedEnd ?? 0));
        double work = job == Core.Step.Pm ? machine.PmTime ?? 0 : Core.ProblemModule.work(problem.CoreShop, job, index);
        bool isDown = machine.Downtime.Any(window => window.From.HoursFrom(problem.Start) <= until && window.To.HoursFrom(problem.Start) > from);
        return isDown && problem.OpenStretches(index, from, until, forPms: job == Core.Step.Pm).Sum(open => open.To - open.From) < work - 1e-6
            ? "the machine has downtime then"
            : null;
    }

    /// <summary>Releases one job that today's ages or routings rule out. That may rule out another.</summary>
    private bool ReleaseOne()
    {
        HashSet<string?> held = [.. alreadyFixed, .. frozen.Values.SelectMany(steps => steps).Select(step => step.JobId)];
        foreach ((string id, List<SequenceStep> steps) in frozen.Where(each => each.Value.Count > 0))
        {
            int index = problem.MachineIndex[id];
            SequenceStep[] all = FixedSteps(problem.Machines[index]);
            int[] overdue = Core.Timeline.overdue(problem.CoreShop, index, [.. all.Select(step => step.JobId is null ? Core.Step.Pm : problem.JobIndex[step.JobId])]);
            foreach (SequenceStep step in steps.Where(step => step.JobId is not null))
            {
                string? input = problem.Jobs[problem.JobIndex[step.JobId!]].After.FirstOrDefault(before => !held.Contains(before));
                if (input is not null || (overdue.Length > 0 && all[overdue[0]].JobId == step.JobId))
                {
                    Release(id, step, input is null ? "the machine needs a PM before it" : $"it comes after \"{input}\", which is not frozen");
                    return steps.Remove(step);
                }
            }
        }

        return false;
    }

    private void Release(string machineId, SequenceStep step, string reason) =>
        released.Add($"{(step.JobId is null ? "A PM" : $"Job \"{step.JobId}\"")} on machine \"{machineId}\" is released: {reason}.");

    private SequenceStep[] FixedSteps(Machine machine) => SequenceStep.WithoutRepeatedPms(
        [.. machine.Fixed, .. (frozen.GetValueOrDefault(machine.Id) ?? []).Select(step => step.JobId is null ? SequenceStep.Pm : step.JobId)]);

    private Problem Build()
    {
        if (frozen.Values.All(steps => steps.Count == 0))
        {
            return problem;
        }

        try
        {
            return new Problem(problem.Parts with { Machines = [.. problem.Machines.Select(machine => machine with { Fixed = FixedSteps(machine) })] }, new FaultList());
        }
        catch (InvalidInputException error)
        {
            // Each step is sound by itself, so only changed routings can bring this about.
            released.Add($"All frozen steps are released, since {error.Faults[0].Message}");
            return problem;
        }
    }
}
