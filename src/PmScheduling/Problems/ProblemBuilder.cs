namespace PmScheduling;

/// <summary>Gathers machines and jobs into a <see cref="Problem"/>. A builder is not thread-safe.</summary>
public sealed class ProblemBuilder
{
    private readonly List<Machine> machines = [];
    private readonly List<Job> jobs = [];
    private string? problemName;
    private Objective problemObjective;
    private DateTime? problemStart;

    /// <summary>Names the problem, for reports.</summary>
    /// <param name="name">Any text, or <see langword="null"/> for none.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder Named(string? name)
    {
        problemName = name;
        return this;
    }

    /// <summary>Sets what plans minimise. The default is <see cref="Objective.Makespan"/>.</summary>
    /// <param name="objective">The objective.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder Minimize(Objective objective)
    {
        problemObjective = objective;
        return this;
    }

    /// <summary>Ties time 0 to the calendar. Times then count in hours, and outputs show dates too.</summary>
    /// <param name="start">The plant's local date and time at time 0, or <see langword="null"/> for no calendar.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder StartingAt(DateTime? start)
    {
        problemStart = start;
        return this;
    }

    /// <summary>Adds a machine that never fails.</summary>
    /// <param name="id">A name that no other machine has.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddMachine(string id) => AddMachine(new Machine { Id = id });

    /// <summary>Adds a machine.</summary>
    /// <param name="id">A name that no other machine has.</param>
    /// <param name="describe">Sets its wear, age and ready time.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddMachine(string id, Action<MachineBuilder> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        var builder = new MachineBuilder(id);
        describe(builder);
        return AddMachine(builder.Machine);
    }

    /// <summary>Adds a machine that is already described.</summary>
    /// <param name="machine">The machine.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddMachine(Machine machine)
    {
        ArgumentNullException.ThrowIfNull(machine);
        machines.Add(machine);
        return this;
    }

    /// <summary>Adds a job that may start at once, on any machine.</summary>
    /// <param name="id">An id that no other job has.</param>
    /// <param name="duration">The processing time without failures; 0 or more.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddJob(string id, double duration) => AddJob(new Job { Id = id, Duration = duration });

    /// <summary>Adds a job.</summary>
    /// <param name="id">An id that no other job has.</param>
    /// <param name="duration">The processing time without failures; 0 or more.</param>
    /// <param name="describe">Sets its release, due date, weight and machines.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddJob(string id, double duration, Action<JobBuilder> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        var builder = new JobBuilder(id, duration);
        describe(builder);
        return AddJob(builder.Job);
    }

    /// <summary>Adds a job that is already described.</summary>
    /// <param name="job">The job.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddJob(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        jobs.Add(job);
        return this;
    }

    /// <summary>Checks everything and makes the problem. Later changes to the builder do not affect it.</summary>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">Lists every fault in the machines and jobs.</exception>
    public Problem Build()
    {
        ProblemValidator.Check(machines, jobs, problemObjective);
        return new Problem(problemName, problemObjective, problemStart, [.. machines], [.. jobs]);
    }
}
