using System.Runtime.CompilerServices;

namespace PmScheduling;

/// <summary>Gathers machines, jobs and the shop around them into a <see cref="Problem"/>. A builder is not thread-safe.</summary>
public sealed partial class ProblemBuilder
{
    private readonly List<Machine> machines = [];
    private readonly List<Job> jobs = [];

    // Dates become times only in Build, since the start may be set after them.
    private readonly Dictionary<Machine, DateTime> readyDates = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Job, (DateTime? Release, DateTime? Due)> jobDates = new(ReferenceEqualityComparer.Instance);
    private ProblemParts settings = new();

    /// <summary>Starts an empty problem.</summary>
    public ProblemBuilder()
    {
    }

    internal ProblemBuilder(ProblemParts parts)
    {
        settings = parts;
        machines.AddRange(parts.Machines);
        jobs.AddRange(parts.Jobs);
        calendars.AddRange(parts.Calendars);
        rules.AddRange(parts.Rules);
        tables.AddRange(parts.Tables);
        tools.AddRange(parts.Tools);
        crews.AddRange(parts.Crews);
    }

    /// <summary>Names the problem, for reports.</summary>
    /// <param name="name">Any text, or <see langword="null"/> for none.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder Named(string? name) => Set(settings with { Name = name });

    /// <summary>Sets what plans minimise. The default is <see cref="Objective.Makespan"/>.</summary>
    /// <param name="objective">The objective.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder Minimize(Objective objective) => Set(settings with { Objective = objective });

    /// <summary>Ties time 0 to a date. Times then count in hours, and outputs show dates too.</summary>
    /// <param name="start">The plant's local date and time at time 0, or <see langword="null"/> for no dates.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder StartingAt(DateTime? start) => Set(settings with { Start = start });

    /// <summary>Adds a machine that never fails.</summary>
    /// <param name="id">A name that no other machine has.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddMachine(string id) => AddMachine(new Machine { Id = id });

    /// <summary>Adds a machine.</summary>
    /// <param name="id">A name that no other machine has.</param>
    /// <param name="describe">Sets its wear, speed, calendar and so on.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddMachine(string id, Action<MachineBuilder> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        var builder = new MachineBuilder(id);
        describe(builder);
        if (builder.ReadyDate is { } date)
        {
            readyDates[builder.Machine] = date;
        }

        return AddMachine(builder.Machine);
    }

    /// <summary>Adds a machine that is already described.</summary>
    /// <param name="machine">The machine.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddMachine(Machine machine) => Add(machines, machine);

    /// <summary>Adds a job that may start at once, on any machine.</summary>
    /// <param name="id">An id that no other job has.</param>
    /// <param name="duration">The processing time without failures; 0 or more.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddJob(string id, double duration) => AddJob(new Job { Id = id, Duration = duration });

    /// <summary>Adds a job.</summary>
    /// <param name="id">An id that no other job has.</param>
    /// <param name="duration">The processing time without failures; 0 or more.</param>
    /// <param name="describe">Sets its dates, machines, family and so on.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddJob(string id, double duration, Action<JobBuilder> describe) =>
        AddDescribed(new Job { Id = id, Duration = duration }, describe);

    /// <summary>Adds a job that runs only on the machines for which it is given a duration.</summary>
    /// <param name="id">An id that no other job has.</param>
    /// <param name="describe">Calls <see cref="JobBuilder.DurationOn"/> at least once.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddJob(string id, Action<JobBuilder> describe) => AddDescribed(new Job { Id = id }, describe);

    /// <summary>Adds a job that is already described.</summary>
    /// <param name="job">The job.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddJob(Job job) => Add(jobs, job);

    /// <summary>Puts a machine in the place of the one with its id.</summary>
    /// <param name="machine">The machine as it now is.</param>
    /// <returns>This builder.</returns>
    /// <exception cref="InvalidInputException">No machine has that id.</exception>
    public ProblemBuilder ReplaceMachine(Machine machine)
    {
        ArgumentNullException.ThrowIfNull(machine);
        machines[IndexOfMachine(machine.Id)] = machine;
        return this;
    }

    /// <summary>Puts a job in the place of the one with its id.</summary>
    /// <param name="job">The job as it now is.</param>
    /// <returns>This builder.</returns>
    /// <exception cref="InvalidInputException">No job has that id.</exception>
    public ProblemBuilder ReplaceJob(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        jobs[IndexOfJob(job.Id)] = job;
        return this;
    }

    /// <summary>Removes a job, such as one that is finished. No job follows it any more, and no machine has it fixed.</summary>
    /// <param name="id">The job's id.</param>
    /// <returns>This builder.</returns>
    /// <exception cref="InvalidInputException">No job has that id.</exception>
    public ProblemBuilder RemoveJob(string id)
    {
        jobs.RemoveAt(IndexOfJob(id));
        Revise(jobs, jobDates, job => job.After.Contains(id) ? job with { After = [.. job.After.Where(each => each != id)] } : job);
        Revise(machines, readyDates, machine => machine.Fixed.Any(step => step?.JobId == id) ? machine with { Fixed = Without(machine.Fixed, id) } : machine);
        return this;
    }

    /// <summary>Removes a machine, also from the jobs and changeovers that name it.</summary>
    /// <param name="id">The machine's id.</param>
    /// <returns>This builder.</returns>
    /// <exception cref="InvalidInputException">No machine has that id.</exception>
    public ProblemBuilder RemoveMachine(string id)
    {
        IReadOnlyList<string>? Others(IReadOnlyList<string>? ids) => ids?.Where(each => each != id).ToArray();

        machines.RemoveAt(IndexOfMachine(id));
        Revise(jobs, jobDates, job => job.Durations.ContainsKey(id) || job.AllowedMachines?.Contains(id) == true
            ? job with { AllowedMachines = Others(job.AllowedMachines), Durations = job.Durations.Where(each => each.Key != id).ToDictionary() }
            : job);
        Revise<ChangeoverRule, int>(rules, [], rule => rule with { Machines = Others(rule.Machines) });
        Revise<ChangeoverTable, int>(tables, [], table => table with { Machines = Others(table.Machines) });
        rules.RemoveAll(rule => rule.Machines is []);
        tables.RemoveAll(table => table.Machines is []);
        return this;
    }

    /// <summary>Checks everything and makes the problem. Later changes to the builder do not affect it.</summary>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">Lists every fault that was found.</exception>
    public Problem Build()
    {
        var faults = new FaultList();
        double? TimeOf(ItemName item, string field, DateTime? date) => date is { } given ? faults.RequireTime(item, field, given, settings.Start) : null;

        Machine Timed(Machine machine) => readyDates.TryGetValue(machine, out DateTime date)
            ? machine with { Ready = Math.Max(0, TimeOf(new ItemName("machine", machine.Id), "ready", date) ?? 0) }
            : machine;

        Job TimedJob(Job job) => jobDates.TryGetValue(job, out (DateTime? Release, DateTime? Due) dates)
            ? job with
            {
                Release = TimeOf(new ItemName("job", job.Id), "release", dates.Release) is { } release ? Math.Max(0, release) : job.Release,
                Due = TimeOf(new ItemName("job", job.Id), "due", dates.Due) ?? job.Due,
            }
            : job;

        ProblemParts parts = settings with
        {
            Machines = [.. machines.Select(Timed)],
            Jobs = [.. jobs.Select(TimedJob)],
            Calendars = [.. calendars],
            Rules = [.. rules],
            Tables = [.. tables],
            Tools = [.. tools],
            Crews = [.. crews],
        };
        return new Problem(parts, faults);
    }

    private static SequenceStep[] Without(IReadOnlyList<SequenceStep> steps, string jobId) =>
        SequenceStep.WithoutRepeatedPms([.. steps.Where(step => step?.JobId != jobId)]);

    private static void Revise<T, TDates>(List<T> items, Dictionary<T, TDates> dates, Func<T, T> revise)
        where T : class
    {
        for (int index = 0; index < items.Count; index++)
        {
            T revised = revise(items[index]);
            if (dates.TryGetValue(items[index], out TDates? kept))
            {
                dates[revised] = kept;
            }

            items[index] = revised;
        }
    }

    private static int Found(int index, ItemName name) =>
        index >= 0 ? index : throw new InvalidInputException(name.ToString(), $"the builder has no such {name.Kind}; use the id of one that was added.");

    private int IndexOfJob(string id) => Found(jobs.FindIndex(job => job.Id == id), new ItemName("job", id));

    private int IndexOfMachine(string id) => Found(machines.FindIndex(machine => machine.Id == id), new ItemName("machine", id));

    private ProblemBuilder AddDescribed(Job job, Action<JobBuilder> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        var builder = new JobBuilder(job);
        describe(builder);
        if ((builder.ReleaseDate ?? builder.DueDate) is not null)
        {
            jobDates[builder.Job] = (builder.ReleaseDate, builder.DueDate);
        }

        return AddJob(builder.Job);
    }

    private ProblemBuilder Add<T>(List<T> items, T item, [CallerArgumentExpression(nameof(item))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(item, name);
        items.Add(item);
        return this;
    }

    private ProblemBuilder Set(ProblemParts changed)
    {
        settings = changed;
        return this;
    }
}
