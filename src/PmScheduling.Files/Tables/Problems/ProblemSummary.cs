namespace PmScheduling.Files;

/// <summary>A problem in a few figures, by which to see whether it was read as meant, and whether its work can fit.</summary>
public sealed class ProblemSummary
{
    private const int MostSets = 200;

    private ProblemSummary(Problem problem)
    {
        IReadOnlyList<Job> jobs = problem.Jobs;
        Orders = jobs.Count(job => job.Order is null) + jobs.Select(job => job.Order).OfType<string>().Distinct().Count();
        Setup = jobs.Sum(job => job.Setup);
        LastRelease = jobs.Select(job => job.Release).DefaultIfEmpty().Max();
        (FirstDue, LastDue) = (jobs.Min(job => job.Due), jobs.Max(job => job.Due));

        ValueList<int> all = new(Enumerable.Range(0, problem.Machines.Count));
        ValueList<int> MachinesOf(Job job) => CoreMapping.MachinesOf(job) is { } ids ? new(ids.Select(id => problem.MachineIndex[id]).Distinct().Order()) : all;
        Dictionary<IReadOnlyList<int>, double> works = [];
        IEnumerable<Job[]> alike = jobs.Where(job => job.Durations.Count == 0).GroupBy(job => job.AllowedMachines, (_, same) => same.ToArray());
        foreach (Job[] same in alike.Concat(jobs.Where(job => job.Durations.Count > 0).Chunk(1)))
        {
            ValueList<int> set = MachinesOf(same[0]);
            works[set] = works.GetValueOrDefault(set) + LeastWork(problem, set, same);
        }

        MachineLoad LoadOf(IReadOnlyList<int> set)
        {
            HashSet<int> members = [.. set];
            return new MachineLoad(problem, set, works.Where(each => each.Key.All(members.Contains)).Sum(each => each.Value), LastDue);
        }

        Plant = LoadOf(all);
        Groups = [.. works.Where(each => each.Key.Count < all.Count).OrderByDescending(each => each.Value / each.Key.Count).Take(MostSets).Select(each => LoadOf(each.Key)).OrderByDescending(load => load.FilledUntil)];
    }

    /// <summary>How many orders there are. A job that belongs to none counts as one.</summary>
    public int Orders { get; }

    /// <summary>The set-up that the jobs always need, without changeovers.</summary>
    public double Setup { get; }

    /// <summary>The latest release.</summary>
    public double LastRelease { get; }

    /// <summary>The earliest due time, or <see langword="null"/> if no job has one.</summary>
    public double? FirstDue { get; }

    /// <summary>The latest due time, or <see langword="null"/> if no job has one.</summary>
    public double? LastDue { get; }

    /// <summary>All the work, against all the machines.</summary>
    public MachineLoad Plant { get; }

    /// <summary>The same for the sets of machines to which jobs are tied, the fullest first; at most 200.</summary>
    public IReadOnlyList<MachineLoad> Groups { get; }

    /// <summary>Works the figures out, without planning.</summary>
    /// <param name="problem">The problem.</param>
    /// <returns>Its summary.</returns>
    public static ProblemSummary Of(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new ProblemSummary(problem);
    }

    /// <summary>The work of jobs that may run on the same machines, each on its fastest.</summary>
    private static double LeastWork(Problem problem, IReadOnlyList<int> set, Job[] jobs) =>
        jobs is [{ Durations.Count: > 0 } job]
            ? set.Select(index => problem.Machines[index]).Min(machine => job.Durations.GetValueOrDefault(machine.Id, job.Duration / machine.Speed))
            : jobs.Sum(each => each.Duration) / set.Max(index => problem.Machines[index].Speed);
}
