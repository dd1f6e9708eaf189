using Model = PmScheduling.Core.Workforce;

namespace PmScheduling.Workforce;

/// <summary>Sizes a maintenance workforce. Every member is thread-safe.</summary>
public static class WorkforcePlanner
{
    // Checking and listing the result takes about this long for each head count, and counts against the time limit.
    private static readonly TimeSpan ResultTimePerSlot = TimeSpan.FromMicroseconds(3);

    /// <summary>
    /// Finds head counts and hours. A time limit or a cancellation returns the best so far; neither throws. If no staffing that it
    /// finds is feasible, it returns the one that comes nearest.
    /// </summary>
    /// <param name="problem">The department.</param>
    /// <param name="options">How to solve, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Stops the search early.</param>
    /// <returns>The staffing, what it achieves, and the slack of every constraint.</returns>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public static WorkforceSolution Solve(WorkforceProblem problem, WorkforceOptions? options = null, CancellationToken cancellationToken = default) =>
        Prepare(problem, options ?? new WorkforceOptions(), cancellationToken)();

    /// <summary>Runs <see cref="Solve"/> on a thread of its own. A cancelled task still ends with the best staffing so far.</summary>
    /// <inheritdoc cref="Solve"/>
    public static Task<WorkforceSolution> SolveAsync(WorkforceProblem problem, WorkforceOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            Prepare(problem, options ?? new WorkforceOptions(), cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    /// <summary>Works out what your own staffing achieves, and which constraints it breaks.</summary>
    /// <param name="problem">The department.</param>
    /// <param name="staffing">Who works where. Nobody works where there is no assignment.</param>
    /// <param name="timeLimit">Limits the search for a goal's worst value or target, where the problem leaves one out.</param>
    /// <param name="cancellationToken">Stops that search early.</param>
    /// <returns>The same head counts and hours, with the method name <c>given</c>.</returns>
    /// <exception cref="InvalidInputException">An assignment is repeated, is out of range, or names something unknown.</exception>
    public static WorkforceSolution Evaluate(
        WorkforceProblem problem, IEnumerable<Assignment> staffing, TimeSpan? timeLimit = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(staffing);
        var run = new RunControl(seed: 1, threads: 1, timeLimit, cancellationToken);
        Model.Department department = WorkforceMapping.ToCore(problem);
        Model.Staffing given = StaffingValidator.Resolve(problem, department, staffing);
        Model.Answer answer = Model.Planner.evaluate(run.ToCore((_, _) => { }, Reserve(department)), department, given);
        return new WorkforceSolution(problem, department, answer, "given", run);
    }

    internal static string NameOf(WorkforceMethod method) => method switch
    {
        WorkforceMethod.Auto => "auto",
        WorkforceMethod.SimulatedAnnealing => "sa",
        WorkforceMethod.DifferentialEvolution => "de",
        _ => throw new InvalidInputException("options", $"method is {method}, but must be one of {string.Join(", ", Enum.GetNames<WorkforceMethod>())}."),
    };

    private static TimeSpan Reserve(Model.Department department) => ResultTimePerSlot * Model.DepartmentModule.slotCount(department);

    // The clock starts here, before any thread is waited for.
    private static Func<WorkforceSolution> Prepare(WorkforceProblem problem, WorkforceOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var run = new RunControl(options.Seed, threads: 1, options.TimeLimit, cancellationToken);
        string name = NameOf(options.Method);
        double best = double.NegativeInfinity;
        void Report(double value, double bound)
        {
            double satisfaction = -value;
            if (satisfaction > best)
            {
                best = satisfaction;
                options.Progress?.Report(new WorkforceProgress { Satisfaction = satisfaction, Elapsed = run.Elapsed });
            }
        }

        return Telemetry.Observe("workforce", problem: null, () =>
        {
            Model.Department department = WorkforceMapping.ToCore(problem);
            Model.Answer answer = Model.Planner.solve(run.ToCore(Report, Reserve(department)), (Model.StaffingMethod)options.Method, options.FewestPeople, department);
            return new WorkforceSolution(problem, department, answer, name, run);
        });
    }
}
