using static System.FormattableString;

namespace PmScheduling;

internal static class ProblemValidator
{
    public const string NoCosts =
        "total-cost needs costs, but none is given; set pmCost, repairCost, setupCost or runCost on a machine, lateCost on a job, or timeCost.";

    // Far enough below the core's ceiling that no sum over a sensible plan reaches it.
    private const double MostFailures = 1e100;

    // Rules rank jobs by weight over duration, which must stay finite.
    private const double LeastDuration = 1e-100;

    public static void Check(FaultList faults, ProblemParts parts)
    {
        (IReadOnlyList<Machine> machines, IReadOnlyList<Job> jobs, Objective objective) = (parts.Machines, parts.Jobs, parts.Objective);
        CheckCount(faults, "jobs", jobs.Count, Limits.MaxJobs);
        CheckCount(faults, "machines", machines.Count, Limits.MaxMachines);
        faults.RequireNonNegative("problem", "timeCost", parts.TimeCost);
        if (objective == Objective.TotalCost && !parts.HasCosts)
        {
            faults.Add("problem", "objective", NoCosts);
        }

        if (machines.Count == 0)
        {
            faults.Add("problem", "machines", "machines is empty; add at least one machine.");
        }

        if (!Enum.IsDefined(objective))
        {
            faults.Add("problem", "objective", $"objective is {objective}, but must be one of {ObjectiveNames.List}.");
        }

        Func<Machine, Job?> longestOn = LongestJobs(jobs);
        var machineIds = new HashSet<string>(StringComparer.Ordinal);
        for (int index = 0; index < machines.Count; index++)
        {
            var name = new ItemName("machine", machines[index].Id, index + 1);
            CheckId(faults, name, machineIds);
            CheckMachine(faults, name, machines[index]);
            CheckOverflow(faults, name, machines[index], longestOn(machines[index]));
        }

        var jobIds = new HashSet<string>(jobs.Count, StringComparer.Ordinal);
        for (int index = 0; index < jobs.Count; index++)
        {
            var name = new ItemName("job", jobs[index].Id, index + 1);
            CheckId(faults, name, jobIds);
            CheckJob(faults, name, jobs[index], machineIds);
        }

        ShopValidator.Check(faults, parts, jobIds);
        ChangeoverValidator.Check(faults, parts, machineIds);
    }

    public static void CheckMachine(FaultList faults, ItemName name, Machine machine)
    {
        faults.RequirePositive(name, "shape", machine.Shape, most: 1000);
        faults.RequirePositive(name, "scale", machine.Scale, most: 1e100);
        faults.RequireNonNegative(name, "pmTime", machine.PmTime);
        faults.RequireNonNegative(name, "repairTime", machine.RepairTime);
        faults.RequireBetween(name, "repairShape", machine.RepairShape, 0.1, 1000);
        faults.RequireNonNegative(name, "age", machine.Age);
        faults.RequireNonNegative(name, "ready", machine.Ready);
        faults.RequirePositive(name, "pmInterval", machine.PmInterval);
        faults.RequireBetween(name, "pmEffect", machine.PmEffect, 0, 1);
        faults.RequirePositive(name, "maxAge", machine.MaxAge);
        faults.RequireBetween(name, "speed", machine.Speed, 1e-9, 1e9);
        faults.RequireNonNegative(name, "pmCost", machine.PmCost);
        faults.RequireNonNegative(name, "repairCost", machine.RepairCost);
        faults.RequireNonNegative(name, "setupCost", machine.SetupCost);
        faults.RequireNonNegative(name, "runCost", machine.RunCost);

        (string Field, double? Value)[] wear =
            [("shape", machine.Shape), ("scale", machine.Scale), ("pmTime", machine.PmTime), ("repairTime", machine.RepairTime)];
        string[] missing = [.. wear.Where(part => part.Value is null).Select(part => part.Field)];
        bool isServicedOnly = machine is { MaxAge: not null, PmTime: not null } && missing.Length == wear.Length - 1;
        if (machine.MaxAge is not null && missing.Length == wear.Length)
        {
            faults.Add(name, "pmTime", Invariant($"maxAge is {machine.MaxAge}, but pmTime is missing; say how long the PM lasts."));
        }
        else if (missing.Length > 0 && missing.Length < wear.Length && !isServicedOnly)
        {
            faults.Add(name, missing[0], $"it lacks {string.Join(" and ", missing)}; "
                + "give shape, scale, pmTime and repairTime together, or none of them for a machine that never fails.");
        }
    }

    /// <exception cref="InvalidInputException">There are too many; nothing more is checked.</exception>
    public static void CheckCount(FaultList faults, string field, int count, int most)
    {
        if (count > most)
        {
            faults.Add("problem", field, Invariant($"it has {count:N0} {field}, but the limit is {most:N0}; split it into smaller problems."));
            faults.ThrowIfAny();
        }
    }

    public static void CheckId(FaultList faults, ItemName name, HashSet<string> seen)
    {
        if (string.IsNullOrWhiteSpace(name.Id))
        {
            faults.Add(name, "id", $"id is empty; give every {name.Kind} an id.");
        }
        else if (!seen.Add(name.Id))
        {
            faults.Add(name, "id", $"duplicate id, at {name.Kind} number {name.Position}; give every {name.Kind} its own id.");
        }
    }

    /// <summary>Finds the longest job that a machine may run.</summary>
    private static Func<Machine, Job?> LongestJobs(IReadOnlyList<Job> jobs)
    {
        static Job? Longer(Job? first, Job? second) => first is null || second?.Duration > first.Duration ? second : first;

        Job? anywhere = null;
        var restricted = new Dictionary<string, Job?>(StringComparer.Ordinal);
        foreach (Job job in jobs.Where(job => job.Duration is >= 0 and <= Limits.MaxNumber))
        {
            IReadOnlyList<string>? allowed = CoreMapping.MachinesOf(job);
            anywhere = allowed is null ? Longer(anywhere, job) : anywhere;
            foreach (string id in allowed?.OfType<string>() ?? [])
            {
                restricted[id] = Longer(restricted.GetValueOrDefault(id), job);
            }
        }

        return machine => Longer(anywhere, restricted.GetValueOrDefault(machine.Id ?? ""));
    }

    private static void CheckOverflow(FaultList faults, ItemName name, Machine machine, Job? longest)
    {
        if (machine is { Shape: > 0 and <= 1000, Scale: > 0, Age: >= 0 and <= Limits.MaxNumber })
        {
            double age = machine.Age + (longest is null || machine.Speed <= 0 ? 0 : longest.Durations.GetValueOrDefault(machine.Id ?? "", longest.Duration / machine.Speed));
            if (Math.Pow(age / machine.Scale.Value, machine.Shape.Value) > MostFailures)
            {
                string cause = longest is null ? "" : Invariant($" plus job \"{longest.Id}\" (duration {longest.Duration})");
                faults.Add(name, "scale", Invariant(
                    $"wear overflows with shape {machine.Shape} and scale {machine.Scale} at age {machine.Age}{cause}; check that scale, age and durations share one unit."));
            }
        }
    }

    private static void CheckJob(FaultList faults, ItemName name, Job job, HashSet<string> machineIds)
    {
        CheckDuration(faults, name, "duration", job.GivenDuration);
        faults.RequireNonNegative(name, "release", job.Release);
        faults.RequireNonNegative(name, "weight", job.Weight);
        faults.RequireNonNegative(name, "lateCost", job.LateCost);
        faults.RequireNonNegative(name, "quantity", job.Quantity);
        faults.RequireNonNegative(name, "setup", job.Setup);
        faults.RequireNonNegative(name, "lag", job.Lag);
        if (job.Due is { } due)
        {
            faults.RequireTime(name, "due", due, start: null);
        }

        foreach ((string machine, double duration) in job.Durations)
        {
            faults.RequireKnown(name, "durations", "machine", machine, machineIds);
            CheckDuration(faults, name, "durations", duration);
        }

        faults.RequireAllKnown(name, "machines", "machine", job.AllowedMachines ?? [], machineIds);
        if (job is { GivenDuration: null, Durations.Count: 0 })
        {
            faults.Add(name, "duration", "duration is missing; add it, or durations by machine.");
        }
        else if (job.AllowedMachines is [])
        {
            faults.Add(name, "machines", "machines is empty, so the job can run nowhere; list a machine, or leave the field out to allow all.");
        }
        else if (CoreMapping.MachinesOf(job) is [])
        {
            faults.Add(name, "durations", $"durations has none of its machines {job.AllowedMachines}, so it can run nowhere; add one, or give a duration.");
        }
    }

    private static void CheckDuration(FaultList faults, ItemName name, string field, double? duration)
    {
        faults.RequireNonNegative(name, field, duration);
        if (duration is > 0 and < LeastDuration)
        {
            faults.Add(name, field, Invariant($"{field} is {duration}, but must be 0 or at least {LeastDuration:0e0}."));
        }
    }
}
