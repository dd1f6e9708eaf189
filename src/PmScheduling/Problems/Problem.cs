namespace PmScheduling;

/// <summary>Machines and jobs to plan, made by a <see cref="ProblemBuilder"/>. It is valid, immutable and thread-safe.</summary>
public sealed class Problem
{
    internal Problem(string? name, Objective objective, DateTime? start, Machine[] machines, Job[] jobs)
    {
        Name = name;
        Objective = objective;
        Start = start;
        Machines = Array.AsReadOnly(machines);
        Jobs = Array.AsReadOnly(jobs);
        MachineIndex = machines.Index().ToDictionary(each => each.Item.Id, each => each.Index, StringComparer.Ordinal);
        CoreMachines = Array.ConvertAll(machines, CoreMapping.ToCore);
        CoreJobs = Array.ConvertAll(jobs, job => job.ToCore(MachineIndex));
    }

    /// <summary>The problem's name, if it has one.</summary>
    public string? Name { get; }

    /// <summary>What plans minimise, unless the options of a call say otherwise.</summary>
    public Objective Objective { get; }

    /// <summary>The date and time at time 0, if there is a calendar. Times then count in hours.</summary>
    public DateTime? Start { get; }

    /// <summary>The machines, in the order they were added. There is at least one.</summary>
    public IReadOnlyList<Machine> Machines { get; }

    /// <summary>The jobs, in the order they were added.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    internal Dictionary<string, int> MachineIndex { get; }

    internal Core.Machine[] CoreMachines { get; }

    internal Core.Job[] CoreJobs { get; }

    /// <summary>The calendar date of a time in a plan, to the nearest second.</summary>
    /// <param name="time">Hours from <see cref="Start"/>.</param>
    /// <returns>The date, or <see langword="null"/> if there is no start or the date falls outside the calendar.</returns>
    public DateTime? DateAt(double time) =>
        Start is { } start && time >= 0 && time < (DateTime.MaxValue - start).TotalHours - 1
            ? start.AddSeconds(Math.Round(time * 3600))
            : null;

    /// <summary>Starts a builder from this problem, to add to it or to change its name, objective or start.</summary>
    /// <returns>A new builder.</returns>
    public ProblemBuilder ToBuilder()
    {
        ProblemBuilder builder = new ProblemBuilder().Named(Name).Minimize(Objective).StartingAt(Start);
        foreach (Machine machine in Machines)
        {
            builder.AddMachine(machine);
        }

        foreach (Job job in Jobs)
        {
            builder.AddJob(job);
        }

        return builder;
    }
}
