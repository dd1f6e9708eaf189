using static System.FormattableString;

namespace PmScheduling;

/// <summary>Plans again when the shop has changed, and changes the old plan as little as it can. Every member is thread-safe.</summary>
public static class Replanner
{
    // The rest of a time limit goes to the search for the least change.
    private const double BestShare = 0.55;

    /// <summary>
    /// Of the plans within the tolerance of the best found, takes the one that moves the fewest jobs to another machine, and
    /// then disturbs the order least. A time limit or a cancellation returns the best answer so far; neither throws.
    /// </summary>
    /// <param name="problem">The shop as it stands now, with a running job at what is left of it, and today's ages.</param>
    /// <param name="old">The plan so far, from <see cref="Plan.ToOutline"/> or from a file.</param>
    /// <param name="options">How to plan again, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Stops the search early.</param>
    /// <returns>The new plan, and what changed.</returns>
    /// <exception cref="InvalidInputException">An option is out of range, or does not fit the old plan.</exception>
    public static Replan Run(Problem problem, PlanOutline old, ReplanOptions? options = null, CancellationToken cancellationToken = default) =>
        Prepare(problem, old, options ?? new ReplanOptions(), cancellationToken)();

    /// <summary>Runs <see cref="Run"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Run"/>
    public static Task<Replan> RunAsync(Problem problem, PlanOutline old, ReplanOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            Prepare(problem, old, options ?? new ReplanOptions(), cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    /// <summary>
    /// Fits an old plan to a problem. Jobs that are gone are left out, and those that are new, or may no longer run where they
    /// did, go at the end. It searches only if the result would not fit the calendars.
    /// </summary>
    /// <param name="problem">The shop as it stands now.</param>
    /// <param name="old">The plan so far.</param>
    /// <returns>A valid plan, such as one for <see cref="SolveOptions.InitialPlan"/>.</returns>
    /// <exception cref="InvalidInputException">The old plan lists a job or a machine twice, or no plan was found that fits the calendars.</exception>
    public static Plan Adapt(Problem problem, PlanOutline old)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(old);
        return new Plan(problem, problem.Objective, WithRoom(problem, problem.Objective, Adapted(problem, problem.Objective, old), Core.ControlModule.unlimited(1)));
    }

    internal static Core.Plan Adapted(Problem problem, Objective objective, PlanOutline old) =>
        Core.Adaptation.toPlan(problem.ToCore(objective), new RemainingPlan(problem, old, Math.Max(0, HoursBetween(old, problem))).ToCore());

    internal static void CheckRanges(FaultList faults, ReplanOptions options)
    {
        faults.RequireNonNegative("options", "elapsed", options.Elapsed);
        faults.RequireNonNegative("options", "freeze", options.Freeze);
        faults.RequireBetween("options", "tolerance", options.Tolerance, 0, 10);
    }

    private static Core.Plan WithRoom(Problem problem, Objective objective, Core.Plan plan, Core.Control control) =>
        NoRoom.PlanOf(problem, Core.LeastChange.withRoom(control, problem.ToCore(objective), plan));

    private static double HoursBetween(PlanOutline old, Problem problem) => (problem.Start - old.Start)?.TotalHours ?? 0;

    private static Func<Replan> Prepare(Problem problem, PlanOutline old, ReplanOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(old);
        ArgumentNullException.ThrowIfNull(options.Solving);
        SolveOptions solving = options.Solving;
        var run = new RunControl(solving.Seed, solving.Threads, solving.TimeLimit, cancellationToken);
        double elapsed = options.Elapsed ?? HoursBetween(old, problem);
        Check(problem, old, options, elapsed);
        return Telemetry.Observe("replan", problem, () =>
        {
            var remaining = new RemainingPlan(problem, old, elapsed);
            (Problem frozen, IReadOnlyList<string> released) = Freezer.Apply(problem, remaining, options.Freeze);
            Objective objective = solving.Objective ?? problem.Objective;
            Core.Problem core = frozen.ToCore(objective);
            Core.OldPlan before = remaining.ToCore();
            Core.Plan kept = WithRoom(frozen, objective, Core.Adaptation.toPlan(core, before), run.ToCore((_, _) => { }));
            Core.Scorer scorer = Core.LeastChange.scorerFor(objective.IsMean(), core, before.Sequences, kept);
            Solution best = Core.LeastChange.mustSearchNearby(scorer, options.Tolerance)
                ? BestNearby(frozen, objective, scorer, kept, options, run)
                : Scheduler.SolveFrom(frozen, solving with { TimeLimit = run.Left * BestShare }, kept, cancellationToken);

            // A mean is searched on other draws than it is reported from, so the reported value has the last word.
            Core.Control control = run.ToCore((_, _) => { }, Scheduler.ResultTime(frozen));
            Plan chosen = new[] { Core.LeastChange.choose(control, scorer, options.Tolerance, kept, best.Plan.CorePlan), kept }
                .Select(plan => new Plan(frozen, objective, plan))
                .FirstOrDefault(plan => plan.Value <= best.Value * (1 + options.Tolerance + Core.Proof.Tolerance), best.Plan);
            StopReason reason = run.ReasonFor(best.StopReason is StopReason.TimeLimit || cancellationToken.IsCancellationRequested);
            var solution = new Solution(chosen, best.LowerBound, best.Method, reason, run.Elapsed);
            return new Replan(solution, Math.Min(best.Value, chosen.Value), ChangeFinder.Between(remaining, chosen, released));
        });
    }

    private static Solution BestNearby(Problem problem, Objective objective, Core.Scorer scorer, Core.Plan kept, ReplanOptions options, RunControl run)
    {
        Core.Control control = Core.ControlModule.stage(BestShare, run.ToCore(new ProgressRelay(options.Solving.Progress, run).Report));
        var plan = new Plan(problem, objective, Core.LeastChange.nearby(control, scorer, options.Tolerance, kept));
        return new Solution(plan, Scheduler.QuickBound(plan), SolveMethod.Auto.Name, run.ReasonFor(run.Left is not null), run.Elapsed);
    }

    private static void Check(Problem problem, PlanOutline old, ReplanOptions options, double elapsed)
    {
        var faults = new FaultList();
        CheckRanges(faults, options);
        if (options.Elapsed is null && elapsed < 0)
        {
            faults.Add("problem", "start", Invariant(
                $"start is {problem.Start:yyyy-MM-dd HH:mm}, before the old plan's {old.Start:yyyy-MM-dd HH:mm}; set it to now, or give the elapsed time."));
        }

        if ((elapsed > 0 || options.Freeze > 0) && old.Machines.Any(machine => machine?.Steps.Any(step => step.JobId is not null) == true)
            && old.Machines.All(machine => machine?.Steps.All(step => step.PlannedStart is null) != false))
        {
            faults.Add("old plan", "start", "its steps have no times, so there is no telling which are done or frozen; give a plan as it was saved.");
        }

        if (options.Solving.Method is not AutoMethod || options.Solving.InitialPlan is not null)
        {
            faults.Add("options", "solving", "replanning starts from the old plan, by the method auto; leave the method and the initial plan out.");
        }

        faults.ThrowIfAny();
    }
}
