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

        freezer.ReleaseRuledOut();
        return (freezer.Build(), freezer.released);
    }

    private static double? StartOf(SequenceStep step) => step.WorkStart ?? step.PlannedStart;

    private void Freeze(MachineSequence sequence)
    {
        // Without a freeze, only a step that has begun stays; those behind it are merely running late.
        IEnumerable<SequenceStep> window = sequence.Steps.Where(step => !step.WasMissed).TakeWhile(step => StartOf(step) < freeze).Take(freeze > 0 ? int.MaxValue : 1);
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
        int job = step.JobId is null ? Core.Item.Pm : problem.JobIndex[step.JobId];
        if (job == Core.Item.Pm ? machine.PmTime is null : !Core.JobModule.mayRunOn(index, problem.CoreShop.Jobs[job]))
        {
            return "it may no longer run there";
        }

        if (machine.Ready > 0 && machine.Ready >= freeze)
        {
            return Invariant($"the machine is not ready until {machine.Ready:0.##}");
        }

        if (job != Core.Item.Pm && problem.Jobs[job].Release is > 0 and var release && release >= freeze)
        {
            return Invariant($"it is not released until {release:0.##}");
        }

        (double from, double until) = (Math.Max(0, StartOf(step) ?? 0), Math.Max(freeze, step.PlannedEnd ?? 0));
        double work = job == Core.Item.Pm ? machine.PmTime ?? 0 : Core.ProblemModule.work(problem.CoreShop, job, index);
        bool isDown = machine.Downtime.Any(window => window.From.HoursFrom(problem.Start) <= until && window.To.HoursFrom(problem.Start) > from);
        return isDown && problem.OpenStretches(index, from, until, forPms: job == Core.Item.Pm).Sum(open => open.To - open.From) < work - 1e-6
            ? "the machine has downtime then"
            : null;
    }

    /// <summary>Releases the jobs that today's routings or ages rule out. Each may rule out others.</summary>
    private void ReleaseRuledOut()
    {
        Dictionary<string, string> homes = frozen.SelectMany(each => each.Value.Select(step => step.JobId).OfType<string>().Select(job => (job, each.Key))).ToDictionary();
        int[][] successors = homes.Count == 0 ? [] : Core.Precedence.successors(problem.CoreShop.Jobs);
        Queue<string> doubtful = new(homes.Keys);
        HashSet<string> changed = [.. homes.Values];

        void Drop(string job, string reason)
        {
            Release(homes[job], job, reason);
            changed.Add(homes[job]);
            homes.Remove(job);
            Array.ForEach(successors[problem.JobIndex[job]], next => doubtful.Enqueue(problem.Jobs[next].Id));
        }

        while (doubtful.Count + changed.Count > 0)
        {
            if (!doubtful.TryDequeue(out string? job))
            {
                string machine = changed.First();
                frozen[machine].RemoveAll(step => step.JobId is not null && !homes.ContainsKey(step.JobId));
                changed.Remove(machine);
                Overdue(machine).ForEach(overdue => Drop(overdue, "the machine needs a PM before it"));
            }
            else if (homes.ContainsKey(job)
                && problem.Jobs[problem.JobIndex[job]].After.FirstOrDefault(before => !homes.ContainsKey(before) && !alreadyFixed.Contains(before)) is { } input)
            {
                Drop(job, $"it comes after \"{input}\", which is not frozen");
            }
        }
    }

    /// <summary>The frozen jobs that would pass the machine's <c>maxAge</c>, once the earlier ones of them are left out.</summary>
    private List<string> Overdue(string machineId)
    {
        int index = problem.MachineIndex[machineId];
        int[] items = [.. FixedSteps(problem.Machines[index]).Select(step => step.JobId is null ? Core.Item.Pm : problem.JobIndex[step.JobId])];
        return [.. Core.Timeline.overdueIfSkipped(problem.CoreShop, index, items).Select(place => problem.Jobs[items[place]].Id)];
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
