using System.Diagnostics;

namespace PmScheduling;

/// <summary>Plans jobs and preventive maintenance together. Every member is thread-safe.</summary>
public static class Scheduler
{
    // Turning sequences into a plan takes about this long for each job, and counts against the time limit.
    private static readonly TimeSpan ResultTimePerJob = TimeSpan.FromMicroseconds(0.6);

    /// <summary>Finds a plan. A time limit or a cancellation returns the best plan so far; neither throws.</summary>
    /// <param name="problem">The machines and jobs.</param>
    /// <param name="options">How to solve, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Stops the search early.</param>
    /// <returns>The plan, with its lower bound and why the search stopped.</returns>
    /// <exception cref="InvalidInputException">An option is out of range, the method does not cover the problem, or no plan was found that fits the calendars.</exception>
    public static Solution Solve(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Prepare(problem, options ?? new SolveOptions(), null, cancellationToken)();

    /// <summary>Runs <see cref="Solve"/> on a thread of its own. A cancelled task still ends with the best plan so far.</summary>
    /// <inheritdoc cref="Solve"/>
    public static Task<Solution> SolveAsync(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            Prepare(problem, options ?? new SolveOptions(), null, cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    /// <summary>Works out the times and the value of your own sequences, exactly as given.</summary>
    /// <param name="problem">The machines and jobs.</param>
    /// <param name="sequences">The order on each machine. A machine that is left out stays unused.</param>
    /// <param name="objective">What to measure, or <see langword="null"/> for the problem's own objective.</param>
    /// <returns>The plan.</returns>
    /// <exception cref="InvalidInputException">A job is missing, repeated or on a wrong machine, an id is unknown, or a rule of the shop is broken.</exception>
    public static Plan Evaluate(Problem problem, IEnumerable<MachineSequence> sequences, Objective? objective = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(sequences);
        return new Plan(problem, objective ?? problem.Objective, SequenceValidator.Resolve(problem, sequences));
    }

    /// <summary>Sets a plan beside a quick lower bound, without changing it.</summary>
    /// <param name="plan">Any plan, such as one from <see cref="Evaluate"/>.</param>
    /// <returns>The same plan, with a bound, a gap and the method name <c>given</c>.</returns>
    public static Solution Assess(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        long started = Stopwatch.GetTimestamp();
        return new Solution(plan, QuickBound(plan), "given", StopReason.Completed, Stopwatch.GetElapsedTime(started));
    }

    /// <summary>Solves from a start that has not been valued.</summary>
    internal static Solution SolveFrom(Problem problem, SolveOptions options, Core.Plan start, CancellationToken cancellationToken) =>
        Prepare(problem, options, start, cancellationToken)();

    internal static TimeSpan ResultTime(Problem problem) => ResultTimePerJob * problem.Jobs.Count;

    internal static double QuickBound(Plan plan) =>
        plan.Objective.IsMean() ? Core.Risk.MeanBound.quick(plan.Problem.ToCore(plan.Objective)) : Core.Portfolio.quickBound(plan.Problem.ToCore(plan.Objective));

    private static Core.Plan WarmStart(Problem problem, Objective objective, Plan plan) =>
        ReferenceEquals(problem, plan.Problem) ? plan.CorePlan : Replanner.Adapted(problem, objective, plan.ToOutline());

    // The clock starts here, before any thread is waited for.
    private static Func<Solution> Prepare(Problem problem, SolveOptions options, Core.Plan? start, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(options.Method);
        var run = new RunControl(options.Seed, options.Threads, options.TimeLimit, cancellationToken);
        return Telemetry.Observe("solve", problem, () =>
        {
            var progress = new ProgressRelay(options.Progress, run);
            Objective objective = options.Objective ?? problem.Objective;
            bool forMean = objective.IsMean();

            // Only auto searches on the mean. The others run as for the planned value, so their running values are not means.
            Action<double, double> report = forMean && options.Method is not AutoMethod ? (_, _) => { } : progress.Report;
            var request = new SolveRequest(
                problem,
                objective,
                run.ToCore(report, ResultTime(problem)),
                options.InitialPlan is null ? start : WarmStart(problem, objective, options.InitialPlan));
            (Core.Outcome outcome, double? value) = Run(options.Method, request, forMean);
            var plan = new Plan(problem, objective, NoRoom.PlanOf(problem, outcome, options.Method is AutoMethod), value);

            // What a published method proves of the planned value need not hold for the mean.
            double proved = forMean && !Core.Risk.MeanRelaxations.isConvex(request.CoreProblem) ? 0 : outcome.LowerBound;
            double bound = options.Method is AutoMethod ? outcome.LowerBound : Math.Max(proved, QuickBound(plan));
            progress.Report(plan.Value, bound);
            return new Solution(plan, bound, options.Method.Name, run.ReasonFor(outcome.Interrupted), run.Elapsed);
        });
    }

    private static (Core.Outcome Outcome, double? Value) Run(SolveMethod method, SolveRequest request, bool forMean) =>
        forMean && method is AutoMethod
            ? Core.Risk.MeanSolver.solve(request.Control, request.CoreProblem, CoreMapping.OptionOf(request.Initial)).ToValueTuple()
            : (method.Run(request), null);
}
