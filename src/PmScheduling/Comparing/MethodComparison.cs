using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>The plans of several methods for one problem, side by side. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class MethodComparison
{
    private MethodComparison(Problem problem, Objective objective, List<(SolveMethod Method, Solution Solution)> solved, List<SkippedMethod> skipped)
    {
        Problem = problem;
        Objective = objective;
        Skipped = skipped.AsReadOnly();
        LowerBound = solved.Count == 0 ? 0 : Math.Min(solved.Max(each => each.Solution.LowerBound), solved.Min(each => each.Solution.Value));
        Plan? baseline = solved.Find(each => each.Method == SolveMethod.Separate).Solution?.Plan;

        // Values that differ only by rounding count as equal, and keep the order of the methods.
        Results = Array.AsReadOnly(solved
            .OrderBy(each => solved.Count(other => !Core.Proof.meets(other.Solution.Value, each.Solution.Value)))
            .Select(each => new MethodResult(each.Method, WithBestBound(each.Solution), baseline))
            .ToArray());
    }

    /// <summary>The problem.</summary>
    public Problem Problem { get; }

    /// <summary>What the values measure.</summary>
    public Objective Objective { get; }

    /// <summary>The best bound that any of the methods proved. No plan has a lower value.</summary>
    public double LowerBound { get; }

    /// <summary>The methods that gave a plan, best first.</summary>
    public IReadOnlyList<MethodResult> Results { get; }

    /// <summary>The other methods, each with its reasons.</summary>
    public IReadOnlyList<SkippedMethod> Skipped { get; }

    /// <summary>Runs every method that applies, one after another.</summary>
    /// <param name="problem">The machines and jobs.</param>
    /// <param name="options">How to compare, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Ends the running method with its best plan so far, and skips the rest. It does not throw.</param>
    /// <returns>The comparison.</returns>
    /// <exception cref="InvalidInputException">An option or a method's setting is out of range.</exception>
    public static MethodComparison Run(Problem problem, ComparisonOptions? options = null, CancellationToken cancellationToken = default) =>
        Prepare(problem, options ?? new ComparisonOptions(), cancellationToken)();

    /// <summary>Runs <see cref="Run"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Run"/>
    public static Task<MethodComparison> RunAsync(Problem problem, ComparisonOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            Prepare(problem, options ?? new ComparisonOptions(), cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    private static Func<MethodComparison> Prepare(Problem problem, ComparisonOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(options.Methods);
        SolveMethod[] methods = [.. options.Methods.Prepend(SolveMethod.Separate).Distinct()];
        Objective objective = options.Objective ?? problem.Objective;

        // Bad options are the caller's error, and must not pass as one method's reason.
        _ = new RunControl(options.Seed, options.Threads, options.TimeLimit, cancellationToken);
        _ = problem.ToCore(objective);
        var faults = new FaultList();
        foreach (SolveMethod method in methods)
        {
            ArgumentNullException.ThrowIfNull(method, nameof(options));
            method.CheckSettings(faults);
        }

        faults.ThrowIfAny();
        return Telemetry.Observe("compare", problem, () => Compare(problem, objective, methods, options, cancellationToken));
    }

    private static MethodComparison Compare(
        Problem problem, Objective objective, SolveMethod[] methods, ComparisonOptions options, CancellationToken cancellationToken)
    {
        var shared = new SolveOptions { Objective = objective, TimeLimit = options.TimeLimit, Seed = options.Seed, Threads = options.Threads };
        List<(SolveMethod, Solution)> solved = [];
        List<SkippedMethod> skipped = [];
        foreach (SolveMethod method in methods)
        {
            if (method.Covers?.Lacks(problem, objective).ToArray() is [_, ..] lacks)
            {
                skipped.Add(new SkippedMethod(method, lacks.Select(each => each.Lack)));
            }
            else if (cancellationToken.IsCancellationRequested && solved.Count > 0)
            {
                skipped.Add(new SkippedMethod(method, ["the comparison was cancelled before its turn"]));
            }
            else
            {
                options.Progress?.Report(method);
                try
                {
                    solved.Add((method, Scheduler.Solve(problem, shared with { Method = method }, cancellationToken)));
                }
                catch (InvalidInputException refusal)
                {
                    skipped.Add(new SkippedMethod(method, refusal.Faults.Select(fault => fault.Message.TrimEnd('.'))));
                }
            }
        }

        return new MethodComparison(problem, objective, solved, skipped);
    }

    private Solution WithBestBound(Solution own) => new(own.Plan, LowerBound, own.Method, own.StopReason, own.SolveTime);
}
