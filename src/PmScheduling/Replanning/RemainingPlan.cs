using static System.FormattableString;

namespace PmScheduling;

/// <summary>What is still to do of an old plan, on today's clock: without the jobs that are gone and the PMs that are done.</summary>
internal sealed class RemainingPlan
{
    private readonly Problem problem;
    private readonly List<string> notes = [];

    /// <exception cref="InvalidInputException">The outline lists a job or a machine twice.</exception>
    public RemainingPlan(Problem problem, PlanOutline outline, double elapsed)
    {
        this.problem = problem;
        Elapsed = elapsed;
        var faults = new FaultList();
        HashSet<string> machines = [], jobs = [];
        foreach (MachineSequence sequence in outline.Machines)
        {
            ArgumentNullException.ThrowIfNull(sequence, nameof(outline));
            if (!machines.Add(sequence.MachineId))
            {
                faults.Add(new ItemName("machine", sequence.MachineId), "id", "the plan lists it twice; put all its steps in one list.");
            }

            foreach (string id in sequence.Steps.Select(step => step.JobId).OfType<string>().Where(id => !jobs.Add(id)))
            {
                faults.Add(new ItemName("job", id), "job", "the plan runs it more than once; every job must run exactly once.");
            }
        }

        faults.ThrowIfAny();
        Gone = [.. jobs.Where(id => !problem.JobIndex.ContainsKey(id))];
        Machines = [.. outline.Machines.Select(sequence => new MachineSequence(sequence.MachineId, StepsLeft(sequence)))];
    }

    public double Elapsed { get; }

    public IReadOnlyList<string> Gone { get; }

    /// <summary>Machines that the problem no longer has are among them.</summary>
    public IReadOnlyList<MachineSequence> Machines { get; }

    /// <summary>A sentence for each PM that the old plan had done by now, and the meter has not.</summary>
    public IReadOnlyList<string> Notes => notes;

    public Core.OldPlan ToCore()
    {
        var byId = Machines.ToDictionary(sequence => sequence.MachineId, sequence => sequence.Steps);
        IReadOnlyList<SequenceStep>[] steps = [.. problem.Machines.Select(machine => byId.GetValueOrDefault(machine.Id) ?? [])];
        return new Core.OldPlan(
            Array.ConvertAll(steps, each => each.Select(step => step.JobId is null ? Core.Item.Pm : problem.JobIndex[step.JobId]).ToArray()),
            Array.ConvertAll(steps, each => each.Select(step => step.Times).ToArray()));
    }

    private List<SequenceStep> StepsLeft(MachineSequence sequence)
    {
        List<SequenceStep> left = [.. sequence.Steps.Where(IsLeft).SkipWhile(step => step.JobId is null && IsNew(sequence.MachineId)).Select(Shifted)];
        if (sequence.Steps.LastOrDefault(step => step.JobId is null && !IsLeft(step)) is { } past
            && problem.MachineIndex.TryGetValue(sequence.MachineId, out int index) && WasMissed(past, index))
        {
            notes.Add(Invariant(
                $"The PM on machine \"{sequence.MachineId}\" was not done, since its age is {problem.Machines[index].Age:0.##}; it is planned again if it still pays."));

            // A job that has begun goes on first.
            int place = left is [{ JobId: not null } first, ..] && (first.WorkStart ?? first.PlannedStart) < 0 ? 1 : 0;
            if (left.ElementAtOrDefault(place) is not { JobId: null })
            {
                left.Insert(place, Shifted(past) with { WasMissed = true });
            }
        }

        return left;
    }

    // The machine is older than it could have grown since the PM, even if that was done somewhat early. What an imperfect PM
    // leaves depends on an age that the old plan does not hold.
    private bool WasMissed(SequenceStep pm, int index)
    {
        Core.Machine machine = problem.CoreShop.Machines[index];
        double earliest = Math.Max(0, pm.PlannedStart!.Value - (0.5 * Math.Min(machine.MaxAge, Core.Wear.bestInterval(machine))));
        return problem.Machines[index].PmTime is not null && machine.PmEffect == 1 && machine.Age > Elapsed - earliest + Core.Calendar.Slack;
    }

    // An age of 0 shows that the next PM is done or under way, whatever the old plan says.
    private bool IsNew(string machineId) => Elapsed > 0 && problem.MachineIndex.TryGetValue(machineId, out int index) && problem.Machines[index].Age == 0;

    private bool IsLeft(SequenceStep step) =>
        step.JobId is null ? !(Elapsed > 0 && step.PlannedEnd <= Elapsed) : problem.JobIndex.ContainsKey(step.JobId);

    private SequenceStep Shifted(SequenceStep step) => step is { PlannedStart: { } start, PlannedEnd: { } end }
        ? step.PlannedFor(start - Elapsed, end - Elapsed) with { WorkStart = step.WorkStart - Elapsed }
        : step;
}
