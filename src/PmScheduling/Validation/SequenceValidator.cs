using static System.FormattableString;

namespace PmScheduling;

internal static class SequenceValidator
{
    /// <summary>Turns ids into indices, and checks that every job runs exactly once, on a machine that may run it.</summary>
    public static Core.Plan Resolve(Problem problem, IEnumerable<MachineSequence> sequences)
    {
        var faults = new FaultList();
        var placedOn = new string?[problem.Jobs.Count];
        var resolved = new int[]?[problem.Machines.Count];
        var times = new Core.Interval[]?[problem.Machines.Count];
        foreach (MachineSequence sequence in sequences)
        {
            ArgumentNullException.ThrowIfNull(sequence, nameof(sequences));
            var name = new ItemName("machine", sequence.MachineId);
            bool known = problem.MachineIndex.TryGetValue(sequence.MachineId, out int machine);
            int[] items = [.. sequence.Steps.Select(step => Place(step.JobId, sequence.MachineId, known ? machine : null))];
            if (!known)
            {
                faults.Add(name, "id", "unknown machine in the plan; use the id of one of the problem's machines.");
            }
            else if (resolved[machine] is not null)
            {
                faults.Add(name, "id", "the plan lists it twice; put all its steps in one list.");
            }
            else
            {
                resolved[machine] = items;
                times[machine] = [.. sequence.Steps.Select(step => step.Times)];
            }
        }

        foreach (Job job in problem.Jobs.Where((_, index) => placedOn[index] is null))
        {
            faults.Add(new ItemName("job", job.Id), null, "it is missing from the plan; every job must run exactly once.");
        }

        faults.ThrowIfAny();
        int[][] all = Array.ConvertAll(resolved, items => items ?? []);
        for (int machine = 0; machine < all.Length; machine++)
        {
            CheckRules(faults, problem, machine, all[machine]);
        }

        faults.ThrowIfAny();
        return problem.IsCoupled ? InTurn(problem, all, Array.ConvertAll(times, each => each ?? [])) : Core.PlanModule.ofSequences(all);

        int Place(string? jobId, string machineId, int? machine)
        {
            if (jobId is null)
            {
                return Core.Item.Pm;
            }

            var name = new ItemName("job", jobId);
            if (!problem.JobIndex.TryGetValue(jobId, out int job))
            {
                faults.Add(name, "job", $"unknown job on machine \"{machineId}\"; use the id of one of the problem's jobs.");
                return Core.Item.Pm;
            }

            if (placedOn[job] is { } first)
            {
                faults.Add(name, "job", $"the plan runs it more than once, on \"{first}\" and on \"{machineId}\"; every job must run exactly once.");
            }
            else if (machine is { } index && !Core.JobModule.mayRunOn(index, problem.CoreShop.Jobs[job]))
            {
                var allowed = ValueList.Of(problem.CoreShop.Jobs[job].Allowed.Select(each => problem.Machines[each].Id));
                faults.Add(name, "machines", $"it may not run on \"{machineId}\"; move it to one of {allowed}.");
            }

            placedOn[job] ??= machineId;
            return job;
        }
    }

    private static void CheckRules(FaultList faults, Problem problem, int index, int[] sequence)
    {
        Machine machine = problem.Machines[index];
        var name = new ItemName("machine", machine.Id);
        if (!sequence.AsSpan().StartsWith(problem.CoreShop.Machines[index].Fixed))
        {
            string steps = string.Join(", ", machine.Fixed.Select(step => step.JobId is null ? "a PM" : $"\"{step.JobId}\""));
            faults.Add(name, "fixed", $"the plan does not begin with its fixed steps; put {steps} first.");
        }

        if (machine.PmEffect < 1 && sequence.AsSpan().IndexOf([Core.Item.Pm, Core.Item.Pm]) >= 0)
        {
            faults.Add(name, "steps", "the plan has two PMs in a row; keep one.");
        }

        foreach (int place in Core.Timeline.overdue(problem.CoreShop, index, sequence))
        {
            faults.Add(new ItemName("job", problem.Jobs[sequence[place]].Id), "maxAge", Invariant(
                $"it would take machine \"{machine.Id}\" past its maxAge of {machine.MaxAge}; put a PM directly before it, or an earlier one."));
        }
    }

    private static Core.Plan InTurn(Problem problem, int[][] sequences, Core.Interval[][] times)
    {
        var ordered = Core.TurnOrder.ofTimes(problem.CoreShop, sequences, times);
        return ordered.IsOk
            ? Core.TurnOrder.settle(problem.CoreShop, ordered.ResultValue)
            : throw new InvalidInputException(
                new ItemName("job", problem.Jobs[ordered.ErrorValue[0]].Id).ToString(),
                $"the plan deadlocks: {FeasibilityValidator.Describe(problem.Parts, problem.CoreShop, ordered.ErrorValue)}; change the order on one of those machines.");
    }
}
