using System.Text.Json.Serialization;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>Plans of which none beats another on both cost and time, to show what sooner costs. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class Tradeoff
{
    private const int MostPoints = 100;

    private Tradeoff(Problem problem, Objective against, Core.CostFront front, RunControl run)
    {
        Problem = problem;
        Against = against;
        StopReason reason = run.ReasonFor(front.Interrupted);
        StopReason = front.IsProved && !front.Interrupted ? StopReason.ProvedOptimal : reason;
        List<TradeoffPoint> points = [];
        foreach (Core.FrontPoint point in front.Points)
        {
            Core.Plan plan = NoRoom.PlanOf(problem, new Core.Outcome(point.Plan, front.CostBound, front.Interrupted));
            var solution = new Solution(new Plan(problem, Objective.TotalCost, plan), front.CostBound, SolveMethod.Auto.Name, reason, run.Elapsed);
            points.Add(new TradeoffPoint(solution, against, point.Value, points.LastOrDefault()));
        }

        Points = points.AsReadOnly();
    }

    /// <summary>The problem.</summary>
    public Problem Problem { get; }

    /// <summary>What each point's <see cref="TradeoffPoint.Value"/> measures.</summary>
    public Objective Against { get; }

    /// <summary>One plan or more, the cheapest first. Each later one costs more and has a lower value.</summary>
    public IReadOnlyList<TradeoffPoint> Points { get; }

    /// <summary>Why the search stopped. <see cref="StopReason.ProvedOptimal"/> says that no plan at all beats any of the points.</summary>
    public StopReason StopReason { get; }

    /// <summary>Finds the plans. A time limit or a cancellation returns those found so far; neither throws.</summary>
    /// <param name="problem">The machines and jobs, with their costs.</param>
    /// <param name="options">How to search, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Stops the search early.</param>
    /// <returns>The trade-off.</returns>
    /// <exception cref="InvalidInputException">An option is out of range, the problem gives no cost, or tardiness is asked for and no job can be late.</exception>
    public static Tradeoff Run(Problem problem, TradeoffOptions? options = null, CancellationToken cancellationToken = default) =>
        Prepare(problem, options ?? new TradeoffOptions(), cancellationToken)();

    /// <summary>Runs <see cref="Run"/> on a thread of its own. A cancelled task still ends with the plans so far.</summary>
    /// <inheritdoc cref="Run"/>
    public static Task<Tradeoff> RunAsync(Problem problem, TradeoffOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            Prepare(problem, options ?? new TradeoffOptions(), cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    internal static void CheckRanges(FaultList faults, TradeoffOptions options)
    {
        if (options.Against is not (Objective.Makespan or Objective.TotalTardiness))
        {
            faults.Add("options", "against", $"against is {options.Against}, but must be Makespan or TotalTardiness.");
        }

        if (options.MaxPoints is < 2 or > MostPoints)
        {
            faults.Add("options", "maxPoints", Invariant($"maxPoints is {options.MaxPoints}, but must be from 2 to {MostPoints}."));
        }
    }

    private static Func<Tradeoff> Prepare(Problem problem, TradeoffOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Check(problem, options);
        var run = new RunControl(options.Seed, options.Threads, options.TimeLimit, cancellationToken);
        return Telemetry.Observe("tradeoff", problem, () =>
        {
            Core.CostFront front = Core.Tradeoff.front(
                run.ToCore((_, _) => { }, options.MaxPoints * Scheduler.ResultTime(problem)),
                count => options.Progress?.Report(count),
                problem.ToCore(Objective.TotalCost),
                problem.ToCore(options.Against).Objective,
                options.MaxPoints);
            return new Tradeoff(problem, options.Against, front, run);
        });
    }

    private static void Check(Problem problem, TradeoffOptions options)
    {
        var faults = new FaultList();
        CheckRanges(faults, options);
        if (!problem.HasCosts)
        {
            faults.Add("problem", "costs", "there is no cost to trade against time; give pmCost, repairCost, setupCost, runCost, lateCost or timeCost.");
        }

        if (options.Against == Objective.TotalTardiness && !problem.Jobs.Any(job => job.Due is not null && job.Weight > 0))
        {
            faults.Add("problem", "due", "no job can be late, so there is no tardiness to trade; give due dates, or trade against makespan.");
        }

        faults.ThrowIfAny();
    }
}
