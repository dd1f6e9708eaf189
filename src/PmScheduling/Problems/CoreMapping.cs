using Microsoft.FSharp.Core;

namespace PmScheduling;

/// <summary>Translates checked input into the core's types.</summary>
internal static class CoreMapping
{
    private static readonly Core.Machine Plain = Core.MachineModule.neverFailing;

    public static FSharpValueOption<T> ToOption<T>(this T? value)
        where T : struct => value is { } present ? FSharpValueOption<T>.Some(present) : FSharpValueOption<T>.None;

    public static FSharpValueOption<T> OptionOf<T>(T? value)
        where T : class => value is null ? FSharpValueOption<T>.None : FSharpValueOption<T>.Some(value);

    public static Dictionary<string, int> IndexOf<T>(IEnumerable<T> items, Func<T, string> id) =>
        items.Select((item, index) => (Id: id(item), Index: index)).ToDictionary(each => each.Id, each => each.Index, StringComparer.Ordinal);

    /// <summary>The machine by itself, without what ties it to a problem.</summary>
    public static Core.Machine ToCore(this Machine machine) =>
        ToCore(machine, Plain.Family, Plain.Changeovers, (Plain.Calendar, Plain.PmCalendar), Plain.Crew, []);

    public static Core.Problem ToCore(ProblemParts parts, Dictionary<string, int> machineIndex)
    {
        var changeovers = new ChangeoverMapping(parts);
        var calendars = new CalendarMapping(parts);
        Dictionary<string, int> toolIndex = IndexOf(parts.Tools, tool => tool.Id);
        Dictionary<string, int> crewIndex = IndexOf(parts.Crews, crew => crew.Id);
        var jobIndex = new Lazy<Dictionary<string, int>>(() => IndexOf(parts.Jobs, job => job.Id));
        Core.Machine[] machines = Array.ConvertAll(parts.Machines, machine => ToCore(
            machine,
            changeovers.FamilyOf(machine.Family),
            changeovers.TableOf(machine),
            calendars.Of(machine, machine.Crew is null ? null : parts.Crews[crewIndex[machine.Crew]]),
            machine.Crew is null || machine.PmTime is null ? Plain.Crew : crewIndex[machine.Crew],
            [.. machine.Fixed.Select(step => step.JobId is null ? Core.Item.Pm : jobIndex.Value[step.JobId])]));
        int[] homes = Core.PlanModule.homes(parts.Jobs.Length, Array.ConvertAll(machines, machine => machine.Fixed));

        static int[] Indices(IReadOnlyList<string> ids, Func<string, int> indexOf) => ids.Count == 0 ? [] : [.. ids.Select(indexOf).Distinct().Order()];

        Func<string, int> machineOf = id => machineIndex[id], jobOf = id => jobIndex.Value[id], toolOf = id => toolIndex[id];
        var jobs = new Core.Job[parts.Jobs.Length];
        for (int index = 0; index < jobs.Length; index++)
        {
            Job job = parts.Jobs[index];
            int[] allowed = homes[index] >= 0 ? [homes[index]] : Indices(MachinesOf(job) ?? [], machineOf);
            jobs[index] = new Core.Job(
                duration: job.Duration,
                durations: job.Durations.Count == 0
                    ? []
                    : [.. job.Durations.Select(each => new Core.MachineWork(machineIndex[each.Key], each.Value)).OrderBy(each => each.Machine)],
                release: job.Release,
                due: job.Due ?? double.PositiveInfinity,
                weight: job.Weight,
                lateCost: job.LateCost,
                allowed: allowed.Length == machines.Length ? [] : allowed,
                setup: job.Setup,
                family: changeovers.FamilyOf(job.Family),
                unbroken: job.Unbroken,
                after: Indices(job.After, jobOf),
                lag: job.Lag,
                tools: Indices(job.Tools, toolOf));
        }

        return new Core.Problem(
            machines,
            jobs,
            Array.ConvertAll(parts.Tools, tool => tool.Count),
            Array.ConvertAll(parts.Crews, crew => new Core.Crew(crew.Size, crew.Repairs)),
            tasks: [],
            Core.Objective.Makespan,
            parts.TimeCost);
    }

    /// <summary>The ids of the machines that may run a job, or <see langword="null"/> for all.</summary>
    public static IReadOnlyList<string>? MachinesOf(Job job) =>
        job.GivenDuration is null ? [.. job.Durations.Keys.Where(id => job.AllowedMachines?.Contains(id) != false)] : job.AllowedMachines;

    /// <summary>The problem for an objective. A mean is planned on the problem for what it is the mean of.</summary>
    public static Core.Problem ToCore(this Problem problem, Objective objective)
    {
        Core.Objective core = objective switch
        {
            Objective.Makespan or Objective.MeanMakespan => Core.Objective.Makespan,
            Objective.TotalCompletion => Core.Objective.TotalCompletion,
            Objective.TotalTardiness or Objective.MeanTardiness => Core.Objective.TotalTardiness,
            Objective.MeanCost => Core.Objective.TotalCost,
            Objective.TotalCost => problem.HasCosts ? Core.Objective.TotalCost : throw new InvalidInputException("objective", ProblemValidator.NoCosts),
            _ => throw new InvalidInputException("objective", $"{objective} is unknown; use one of {ObjectiveNames.List}."),
        };
        return Core.ProblemModule.withObjective(core, objective == Objective.MeanCost && !problem.HasCosts ? Core.Upkeep.inHours(problem.CoreShop) : problem.CoreShop);
    }

    private static Core.Machine ToCore(
        Machine machine, int family, Core.Changeovers changeovers, (Core.Calendar Work, Core.Calendar Pm) hours, int crew, int[] first) => new(
        shape: machine.Shape ?? 1,
        scale: machine.Scale ?? double.PositiveInfinity,
        pmTime: machine.PmTime ?? 0,
        pmEffect: machine.PmEffect,
        repairTime: machine.RepairTime ?? 0,
        repairShape: machine.RepairShape.ToOption(),
        age: machine.Age,
        maxAge: machine.MaxAge ?? double.PositiveInfinity,
        ready: machine.Ready,
        pmInterval: machine.PmInterval.ToOption(),
        speed: machine.Speed,
        family: family,
        changeovers: changeovers,
        calendar: hours.Work,
        pmCalendar: hours.Pm,
        crew: crew,
        setupCrew: Plain.SetupCrew,
        runCrew: Plain.RunCrew,
        @fixed: first,
        pmCost: machine.PmCost,
        repairCost: machine.RepairCost,
        setupCost: machine.SetupCost,
        runCost: machine.RunCost);
}
