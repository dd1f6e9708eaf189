using static System.FormattableString;

namespace PmScheduling;

/// <summary>Plays a plan many times under random failures and repair times. Every member is thread-safe.</summary>
public static class Simulator
{
    private const int UsualRuns = 100_000;
    private const int FewestPreviewRuns = 1000;
    private const int FewestDefaultRuns = 200;

    // In the core's count of work, which is about a nanosecond.
    private const double PreviewWork = 6e7;
    private const double DefaultWork = 3e9;

    /// <summary>Simulates a plan. Each machine keeps its order of steps, and only the times shift.</summary>
    /// <param name="plan">Any plan.</param>
    /// <param name="options">How to simulate, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Abandons the simulation.</param>
    /// <returns>The figures of the makespan, of each job and of each machine.</returns>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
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
        return Core.Risk.MeanMakespan.isRandom(CoreProblem(plan), plan.CorePlan.Sequences) && RunsWithin(PreviewWork, plan) is >= FewestPreviewRuns and var runs
            ? Run(plan, new SimulationOptions { Runs = runs })
            : null;
    }

    private static Core.Problem CoreProblem(Plan plan) => plan.Problem.ToCore(Objective.Makespan);

    private static int RunsWithin(double work, Plan plan) =>
        (int)Math.Min(UsualRuns, work / Core.Risk.BatchSimulation.work(CoreProblem(plan), plan.CorePlan.Sequences)) / 100 * 100;

    private static Func<RiskReport> Prepare(Plan plan, SimulationOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var faults = new FaultList();
        if (options.Runs < 1)
        {
            faults.Add("options", "runs", Invariant($"runs is {options.Runs}, but must be 1 or more."));
        }

        faults.RequireNonNegative("options", "deadline", options.Deadline);
        faults.ThrowIfAny();
        Core.Control control = new RunControl(options.Seed, options.Threads, timeLimit: null, cancellationToken).ToCore((_, _) => { });
        return () =>
        {
            int runs = options.Runs ?? Math.Max(FewestDefaultRuns, RunsWithin(DefaultWork, plan));
            var simulated = Core.Risk.BatchSimulation.run(control, CoreProblem(plan), plan.CorePlan.Sequences, runs, options.Deadline ?? double.PositiveInfinity);
            return simulated.IsSome ? new RiskReport(plan, options, simulated.Value) : throw new OperationCanceledException(cancellationToken);
        };
    }
}
