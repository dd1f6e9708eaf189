using static System.FormattableString;

namespace PmScheduling;

/// <summary>Plays a plan many times under random failures and repair times. Every member is thread-safe.</summary>
public static class Simulator
{
    private const int UsualRuns = 100_000;
    private const int FewestPreviewRuns = 1000;
    internal const int FewestDefaultRuns = 200;

    // In the core's count of work, which is about a nanosecond.
    private const double PreviewWork = 6e7;
    private const double DefaultWork = 3e9;

    /// <summary>Simulates a plan. Machines, tools and crews keep their orders, and only the times shift.</summary>
    /// <param name="plan">Any plan.</param>
    /// <param name="options">How to simulate, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Abandons the simulation.</param>
    /// <returns>The figures of the makespan, of each job and of each machine.</returns>
    /// <exception cref="InvalidInputException">An option is out of range, or failures can take the work past the end of a calendar.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static RiskReport Run(Plan plan, SimulationOptions? options = null, CancellationToken cancellationToken = default) =>
        Prepare(plan, options ?? new SimulationOptions(), cancellationToken)();

    /// <summary>Runs <see cref="Run"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Run"/>
    public static Task<RiskReport> RunAsync(Plan plan, SimulationOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            Prepare(plan, options ?? new SimulationOptions(), cancellationToken),
            cancellationToken,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    /// <summary>A quick simulation with seed 1, of 1,000 to 100,000 runs as the plan's size allows.</summary>
    /// <param name="plan">Any plan.</param>
    /// <returns>The report, or <see langword="null"/> if no failure can delay the plan or it is too large to be quick.</returns>
    public static RiskReport? Preview(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return Core.Risk.Mean.isRandom(plan.Problem.CoreShop, plan.CorePlan.Sequences) && RunsWithin(PreviewWork, plan) is >= FewestPreviewRuns and var runs
            ? TryRun(plan, runs)
            : null;
    }

    /// <summary>A simulation that nobody asked for, which must therefore neither take long nor cost anyone their plan.</summary>
    internal static RiskReport? TryRun(Plan plan, int runs)
    {
        try
        {
            return Math.Min(runs, RunsWithin(DefaultWork, plan)) is > 0 and var affordable ? Run(plan, new SimulationOptions { Runs = affordable }) : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    internal static void CheckRuns(FaultList faults, int? runs)
    {
        if (runs < 1)
        {
            faults.Add("options", "runs", Invariant($"runs is {runs}, but must be 1 or more."));
        }
    }

    internal static int RunsWithin(double work, Plan plan) =>
        (int)Math.Min(UsualRuns, work / Core.Risk.Simulation.work(plan.Problem.CoreShop, plan.CorePlan)) / 100 * 100;

    internal static InvalidInputException OutlastsCalendar() => new(
        "calendars", "with random failures, the work can outlast the open time of a calendar; add weekly shifts or a longer open window.");

    internal static InvalidInputException? TooManyBreakdowns(Plan plan) =>
        plan.Problem.Crews.Any(crew => crew.Repairs)
        && Core.Risk.PlayerModule.breakdowns(Core.Risk.PlaybackModule.create(plan.Problem.CoreShop, plan.CorePlan)) is > Core.Risk.PlayerModule.MostBreakdowns and var count
            ? new("crews", Invariant($"the plan expects {count:N0} breakdowns that wait for a fitter, but at most {Core.Risk.PlayerModule.MostBreakdowns:N0} can be simulated; add PMs, or check that scale and durations share one unit."))
            : null;

    private static double? DeadlineOf(FaultList faults, SimulationOptions options, Problem problem)
    {
        if (options.DeadlineDate is not { } date)
        {
            return options.Deadline;
        }

        if (options.Deadline is not null)
        {
            faults.Add("options", "deadline", "Deadline and DeadlineDate are both given; keep one.");
        }
        else if (date < problem.Start)
        {
            faults.Add("options", "deadline", $"deadline is {new Moment(date)}, before the problem's start, {new Moment(problem.Start.Value)}; give a later one.");
        }

        return faults.RequireTime("options", "deadline", date, problem.Start);
    }

    private static Func<RiskReport> Prepare(Plan plan, SimulationOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var faults = new FaultList();
        CheckRuns(faults, options.Runs);
        faults.RequireNonNegative("options", "deadline", options.Deadline);
        options = options with { Deadline = DeadlineOf(faults, options, plan.Problem) };
        faults.ThrowIfAny();
        Core.Control control = new RunControl(options.Seed, options.Threads, timeLimit: null, cancellationToken).ToCore((_, _) => { });
        return Telemetry.Observe("simulate", plan.Problem, () =>
        {
            if (TooManyBreakdowns(plan) is { } refusal)
            {
                throw refusal;
            }

            int runs = options.Runs ?? Math.Max(FewestDefaultRuns, RunsWithin(DefaultWork, plan));
            var simulated = Core.Risk.Simulation.run(control, plan.Problem.CoreShop, plan.CorePlan, runs, options.Deadline ?? double.PositiveInfinity);
            var report = simulated.IsSome ? new RiskReport(plan, options, simulated.Value) : throw new OperationCanceledException(cancellationToken);
            return Core.Risk.PlayerModule.outlastsCalendar(plan.Problem.CoreShop, report.Maximum) ? throw OutlastsCalendar() : report;
        });
    }
}
