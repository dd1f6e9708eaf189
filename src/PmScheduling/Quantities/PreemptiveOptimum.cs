namespace PmScheduling;

/// <summary>
/// The least makespan if jobs could be split freely, across PMs and across machines (Abdelrahim 2017, 5.3.3).
/// It leaves out release dates and allowed machines too, so it is a lower bound. It is immutable and thread-safe.
/// </summary>
public sealed class PreemptiveOptimum
{
    private PreemptiveOptimum(Problem problem)
    {
        Makespan = Core.Published.BranchAndBound.rootBound(problem.ToCore(Objective.Makespan));
        Machines = Array.AsReadOnly(problem.Machines
            .Zip(problem.CoreShop.Machines, (machine, core) => new PreemptiveShare(machine, Core.Preemptive.capacity(core, Makespan)))
            .ToArray());
    }

    /// <summary>When every machine that has work ends. No plan has a lower makespan.</summary>
    public double Makespan { get; }

    /// <summary>Every machine's share, in the order of <see cref="Problem.Machines"/>.</summary>
    public IReadOnlyList<PreemptiveShare> Machines { get; }

    /// <summary>Works out the optimum.</summary>
    /// <param name="problem">The machines and jobs. Only the sum of the durations matters.</param>
    /// <returns>The makespan, with each machine's load and PM count.</returns>
    /// <exception cref="InvalidInputException">The problem has shifts, speeds or something else that the thesis's model lacks.</exception>
    public static PreemptiveOptimum Of(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var faults = new FaultList();
        foreach ((string field, string lack) in FeatureText.Lacks(problem, Core.FeaturesModule.idealShop))
        {
            faults.Add("preemptive optimum", field, $"{lack}; use Scheduler.Assess for a bound on any problem.");
        }

        faults.ThrowIfAny();
        return new PreemptiveOptimum(problem);
    }
}
