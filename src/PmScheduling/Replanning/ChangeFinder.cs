namespace PmScheduling;

/// <summary>Lists the differences between what was left of an old plan and a new one.</summary>
internal static class ChangeFinder
{
    // A PM that moves by less than this share of its length has not moved for the fitter.
    private const double Noticeable = 0.01;

    public static PlanChanges Between(RemainingPlan old, Plan plan, IReadOnlyList<string> released)
    {
        Dictionary<string, (string Machine, SequenceStep Step, int Place)> before = old.Machines
            .SelectMany(sequence => sequence.Steps.Select((step, place) => (Machine: sequence.MachineId, Step: step, Place: place)))
            .Where(each => each.Step.JobId is not null)
            .ToDictionary(each => each.Step.JobId!);
        (string Machine, string Id, PlanStep Step)[] now =
        [
            .. plan.Machines.SelectMany(machine => machine.Steps.Where(step => step.Kind == StepKind.Job).Select(step => (machine.Machine.Id, step.Job!.Id, step))),
        ];
        var kept = now.Where(each => before.ContainsKey(each.Id)).ToLookup(each => before[each.Id].Machine == each.Machine);
        return new PlanChanges
        {
            Elapsed = old.Elapsed,
            New = ValueList.Of(now.Select(each => each.Id).Where(id => !before.ContainsKey(id))),
            Gone = ValueList.Of(old.Gone),
            Moved = ValueList.Of(kept[false].Select(each => new JobMove(each.Id, before[each.Id].Machine, each.Machine))),
            Reordered = ValueList.Of(kept[true].GroupBy(each => each.Machine, each => each.Id).SelectMany(ids => OutOfOrder([.. ids], id => before[id].Place))),
            NewlyLate = ValueList.Of(now
                .Where(each => each.Step.Tardiness > 0 && !(before.TryGetValue(each.Id, out var was) && !(was.Step.PlannedEnd <= each.Step.Job!.Due)))
                .Select(each => each.Id)),
            Pms = ValueList.Of(PmChanges(old, plan)),
            Released = ValueList.Of(released),
            Notes = ValueList.Of(old.Notes),
        };
    }

    private static IEnumerable<string> OutOfOrder(string[] ids, Func<string, int> oldPlace) =>
        Core.Subsequence.outOfOrder([.. ids.Select(oldPlace)]).Select(index => ids[index]);

    private static IEnumerable<PmChange> PmChanges(RemainingPlan old, Plan plan)
    {
        ILookup<string, SequenceStep> before = old.Machines
            .SelectMany(sequence => sequence.Steps.Select(step => (sequence.MachineId, Step: step)))
            .Where(each => each.Step is { JobId: null, WasMissed: false })
            .ToLookup(each => each.MachineId, each => each.Step);
        ILookup<string, PlanStep> now = plan.Machines
            .SelectMany(machine => machine.Steps.Select(step => (machine.Machine.Id, Step: step)))
            .Where(each => each.Step.Kind == StepKind.Pm)
            .ToLookup(each => each.Id, each => each.Step);

        // PMs that came without times cannot be compared.
        foreach (string id in now.Select(each => each.Key).Union(before.Select(each => each.Key)).Where(id => before[id].All(step => step.PlannedStart is not null)))
        {
            double[] was = [.. before[id].Select(step => Math.Max(0, step.PlannedStart!.Value))];
            PlanStep[] pms = [.. now[id]];
            foreach ((int from, int to) in Core.Subsequence.pairNearest(was, [.. pms.Select(step => step.Start)]))
            {
                if (from < 0 || to < 0 || Math.Abs(was[from] - pms[to].Start) > Noticeable * pms[to].Duration + 1e-9)
                {
                    yield return new PmChange(id, from < 0 ? null : was[from], to < 0 ? null : pms[to].Start);
                }
            }
        }
    }
}
