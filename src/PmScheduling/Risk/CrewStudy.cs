using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>How many fitters a problem needs: a plan and its simulation for each size of one crew. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class CrewStudy
{
    // Without a wage, a fitter pays by improving the value by more than this share.
    private const double LeastGain = 0.02;

    private const int UsualRuns = 20_000;

    // For each size, in the core's count of work.
    private const double SimulationWork = 6e8;

    private CrewStudy(CrewSizeResult[] sizes, int machineCount)
    {
        Sizes = Array.AsReadOnly(sizes);
        MachineCount = machineCount;
        Advised = sizes[Core.Risk.CrewSizes.enough(
            Array.ConvertAll(sizes, each => each.Size), Array.ConvertAll(sizes, each => each.Value), Array.ConvertAll(sizes, WorthAFitter))];
    }

    /// <summary>Each size, from the smallest. All meet the same random failures.</summary>
    public IReadOnlyList<CrewSizeResult> Sizes { get; }

    /// <summary>
    /// The size from which one more fitter stops paying. With a wage it is the cheapest. Without one it is the smallest
    /// that no larger size improves on by more than 2% for each fitter added.
    /// </summary>
    public CrewSizeResult Advised { get; }

    /// <summary>The machines that the crew serves. More fitters than this are never busy at once.</summary>
    public int MachineCount { get; }

    /// <summary>Plans and simulates for each size of a crew.</summary>
    /// <param name="problem">The machines and jobs.</param>
    /// <param name="options">Which crew and sizes, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Abandons the study.</param>
    /// <returns>The figures of each size, and the size to choose.</returns>
    /// <exception cref="InvalidInputException">An option is out of range, or the crew has no machine to maintain.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CrewStudy Run(Problem problem, CrewStudyOptions? options = null, CancellationToken cancellationToken = default) =>
        Prepare(problem, options ?? new CrewStudyOptions(), cancellationToken)();

    /// <summary>Runs <see cref="Run"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Run"/>
    public static Task<CrewStudy> RunAsync(Problem problem, CrewStudyOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            Prepare(problem, options ?? new CrewStudyOptions(), cancellationToken),
            cancellationToken,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    // A tardiness can be near 0, where a large share of it is still no gain. So the length of the plan counts too.
    private static double WorthAFitter(CrewSizeResult size) => (size.Wages, size.Risk.Plan.Objective.Planned()) switch
    {
        (not null, _) => 0,
        (_, Objective.TotalTardiness) => LeastGain * (size.Value + (size.Risk.Mean * size.Risk.Jobs.Select(job => job.Job.Weight).DefaultIfEmpty().Average())),
        _ => LeastGain * size.Value,
    };

    private static Func<CrewStudy> Prepare(Problem problem, CrewStudyOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        _ = new RunControl(options.Seed, options.Threads, options.TimeLimit, cancellationToken);
        var choice = new CrewChoice(problem, options);
        return Telemetry.Observe("crew", problem, () => Simulate(PlanEachSize(choice, options, cancellationToken), choice, options, cancellationToken));
    }

    private static List<Plan> PlanEachSize(CrewChoice choice, CrewStudyOptions options, CancellationToken cancellationToken)
    {
        var solving = new SolveOptions { Objective = options.Objective, TimeLimit = options.TimeLimit, Seed = options.Seed, Threads = options.Threads };
        List<Plan> plans = [];

        // From the largest size down, so that any gain from searching longer cannot be put down to a fitter.
        foreach (Problem sized in choice.Sizes.OrderDescending().Select(choice.WithSize))
        {
            options.Progress?.Report(sized.Crews[choice.Index]);
            Plan? start = plans.Count == 0 ? null : Adapted(plans[0], sized);
            plans.Insert(0, start is not null && sized.Crews[choice.Index].Size >= choice.MachineCount
                ? start
                : Scheduler.Solve(sized, solving with { InitialPlan = start }, cancellationToken).Plan);
            cancellationToken.ThrowIfCancellationRequested();
        }

        return plans;
    }

    private static CrewStudy Simulate(List<Plan> plans, CrewChoice choice, CrewStudyOptions options, CancellationToken cancellationToken)
    {
        int runs = options.Runs ?? Math.Clamp(Simulator.RunsWithin(SimulationWork, plans[0]), Simulator.FewestDefaultRuns, UsualRuns);
        var reporting = new SimulationOptions { Runs = runs, Seed = options.Seed, Threads = options.Threads };
        SimulationOptions choosing = reporting with { Runs = Math.Max(1, runs / 8), Seed = ~options.Seed };
        CrewSizeResult Play(Plan plan, SimulationOptions how) => new(Simulator.Run(plan, how, cancellationToken), choice.Index, options.Wage);

        // Each size may borrow its neighbours' plans, so that a lucky search does not pass for the gain of a fitter.
        CrewSizeResult[] best = [.. plans.Select(plan => Play(plan, choosing))];
        IEnumerable<(int From, int To)> upwards = Enumerable.Range(1, best.Length - 1).Select(index => (index - 1, index));
        foreach ((int from, int to) in upwards.Concat(upwards.Reverse().Select(pair => (pair.To, pair.From))))
        {
            if (Adapted(best[from].Risk.Plan, plans[to].Problem) is { } plan && Play(plan, choosing) is var borrowed && borrowed.Value < best[to].Value)
            {
                best[to] = borrowed;
            }
        }

        return new CrewStudy(Array.ConvertAll(best, each => Play(each.Risk.Plan, reporting)), choice.MachineCount);
    }

    // With fewer fitters, a plan may no longer fit the calendars.
    private static Plan? Adapted(Plan plan, Problem sized) =>
        Core.Risk.CrewSizes.adapt(plan.Problem.CoreShop, plan.CorePlan, sized.CoreShop) is var adapted && Core.Timeline.hasRoom(sized.CoreShop, adapted)
            ? new Plan(sized, plan.Objective, adapted)
            : null;
}
