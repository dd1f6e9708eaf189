namespace PmScheduling;

internal static class SequenceValidator
{
    /// <summary>The plan's steps as indices into <paramref name="problem"/>, which may be a later edition of its own.</summary>
    public static int[][] Resolve(Problem problem, Plan plan) =>
        ReferenceEquals(problem, plan.Problem)
            ? plan.CoreSequences
            : Resolve(problem, plan.ToSequences().Where(sequence => sequence.Steps.Count > 0));

    /// <summary>Turns ids into indices, and checks that every job runs exactly once, on a machine that may run it.</summary>
    public static int[][] Resolve(Problem problem, IEnumerable<MachineSequence> sequences)
    {
        var faults = new FaultList();
        var jobIndex = problem.Jobs.Index().ToDictionary(each => each.Item.Id, each => each.Index, StringComparer.Ordinal);
        var placedOn = new string?[problem.Jobs.Count];
        var resolved = new int[]?[problem.Machines.Count];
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
            }
        }

        foreach (Job job in problem.Jobs.Where((_, index) => placedOn[index] is null))
        {
            faults.Add(new ItemName("job", job.Id), null, "it is missing from the plan; every job must run exactly once.");
        }

        faults.ThrowIfAny();
        return Array.ConvertAll(resolved, items => items ?? []);

        int Place(string? jobId, string machineId, int? machine)
        {
            if (jobId is null)
            {
                return Core.Step.Pm;
            }

            var name = new ItemName("job", jobId);
            if (!jobIndex.TryGetValue(jobId, out int job))
            {
                faults.Add(name, "job", $"unknown job on machine \"{machineId}\"; use the id of one of the problem's jobs.");
                return Core.Step.Pm;
            }

            if (placedOn[job] is { } first)
            {
                faults.Add(name, "job", $"the plan runs it more than once, on \"{first}\" and on \"{machineId}\"; every job must run exactly once.");
            }
            else if (machine is { } index && !Core.JobModule.mayRunOn(index, problem.CoreJobs[job]))
            {
                faults.Add(name, "machines", $"it may not run on \"{machineId}\"; move it to one of {problem.Jobs[job].AllowedMachines}.");
            }

            placedOn[job] ??= machineId;
            return job;
        }
    }
}
