using static System.FormattableString;

namespace PmScheduling;

/// <summary>The problems that a published method is for.</summary>
internal sealed record Coverage
{
    /// <summary>The most jobs for a search that goes one call deeper for each.</summary>
    public const int SearchDepth = 1000;

    // The parallel methods try every job on every machine.
    private const long MostPairs = 20_000_000;

    public static Coverage Parallel { get; } = new() { Supports = [Core.Feature.SeveralMachines] };

    public static Coverage WithReleases { get; } = new() { Supports = [Core.Feature.SeveralMachines, Core.Feature.Releases] };

    public Objective Objective { get; init; } = Objective.Makespan;

    /// <summary>Any other feature of a problem is refused.</summary>
    public IReadOnlyList<Core.Feature> Supports { get; init; } = [];

    public int MostJobs { get; init; } = Limits.MaxJobs;

    /// <summary>Each thing in the problem that the method has no place for.</summary>
    public IEnumerable<(string Field, string Lack)> Lacks(Problem problem, Objective objective)
    {
        // A plan for makespan is also one for its mean.
        if (objective.Planned() != Objective)
        {
            yield return ("objective", $"it minimises {Objective.ToName()}, not {objective.ToName()}");
        }
        else if (Objective == Objective.TotalCompletion && problem.Jobs.FirstOrDefault(job => job.Weight != problem.Jobs[0].Weight) is { } weighted)
        {
            Job first = problem.Jobs[0];
            yield return ("weight", Invariant($"it has no weights, but job \"{weighted.Id}\" has weight {weighted.Weight} and job \"{first.Id}\" has {first.Weight}"));
        }

        foreach ((string Field, string Lack) lack in FeatureText.Lacks(problem, Supports))
        {
            yield return lack;
        }

        if (problem.Jobs.Count > MostJobs)
        {
            yield return ("jobs", Invariant($"it takes at most {MostJobs:N0} jobs, but the problem has {problem.Jobs.Count:N0}"));
        }
        else if (Supports.Contains(Core.Feature.SeveralMachines) && (long)problem.Jobs.Count * problem.Machines.Count is > MostPairs and var pairs)
        {
            yield return ("jobs", Invariant($"it takes at most {MostPairs:N0} pairs of job and machine, but the problem has {pairs:N0}"));
        }
    }
}
