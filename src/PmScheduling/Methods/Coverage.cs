using static System.FormattableString;

namespace PmScheduling;

/// <summary>The problems that a published method is for.</summary>
internal sealed record Coverage
{
    public Objective Objective { get; init; } = Objective.Makespan;

    public bool SeveralMachines { get; init; }

    public bool Releases { get; init; }

    public int MostJobs { get; init; } = Limits.MaxJobs;

    /// <summary>The most that jobs × machines may be.</summary>
    public long MostPairs { get; init; } = long.MaxValue;

    /// <summary>Adds a fault for each thing in the request that the method lacks.</summary>
    public void Check(FaultList faults, ItemName method, SolveRequest request)
    {
        Problem problem = request.Problem;
        void Lacks(string field, FormattableString what) => faults.Add(method, field, Invariant(what));

        // Objectives are matched in the core's terms, where mean makespan counts as makespan.
        if (!request.CoreProblem.Objective.Equals(problem.ToCore(Objective).Objective))
        {
            Lacks("objective", $"it minimises {Objective.ToName()}, but the objective is {request.Objective.ToName()}.");
        }
        else if (Objective == Objective.TotalCompletion && problem.Jobs.FirstOrDefault(job => job.Weight != problem.Jobs[0].Weight) is { } weighted)
        {
            Lacks("weight", $"it has no weights, but job \"{weighted.Id}\" has weight {weighted.Weight} and job \"{problem.Jobs[0].Id}\" has {problem.Jobs[0].Weight}.");
        }

        if (!SeveralMachines && problem.Machines.Count > 1)
        {
            Lacks("machines", $"it plans one machine, but the problem has {problem.Machines.Count} machines.");
        }

        if (!Releases && problem.Jobs.FirstOrDefault(job => job.Release > 0) is { } late)
        {
            Lacks("release", $"it has no release dates, but job \"{late.Id}\" is released at {late.Release}.");
        }

        if (Array.FindIndex(problem.CoreJobs, job => job.Allowed.Length > 0) is >= 0 and var restricted)
        {
            Lacks("machines", $"it lets any machine run any job, but job \"{problem.Jobs[restricted].Id}\" has a list of allowed machines.");
        }

        if (problem.Jobs.Count > MostJobs)
        {
            Lacks("jobs", $"it takes at most {MostJobs:N0} jobs, but the problem has {problem.Jobs.Count:N0}.");
        }
        else if ((long)problem.Jobs.Count * problem.Machines.Count is var pairs && pairs > MostPairs)
        {
            Lacks("jobs", $"it takes at most {MostPairs:N0} pairs of job and machine, but the problem has {pairs:N0}.");
        }
    }
}
