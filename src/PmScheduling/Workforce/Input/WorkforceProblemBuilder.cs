using System.Collections.Frozen;

namespace PmScheduling.Workforce;

/// <summary>Gathers workers, machines, limits and goals into a <see cref="WorkforceProblem"/>. A builder is not thread-safe.</summary>
public sealed class WorkforceProblemBuilder
{
    internal const double DefaultFailureProbability = 0.5;
    private readonly List<WorkerGroup> workers = [];
    private readonly List<MaintainedMachine> machines = [];
    private readonly Dictionary<WorkforceGoal, GoalSetting> goals = Enum.GetValues<WorkforceGoal>().ToDictionary(goal => goal, _ => new GoalSetting());
    private (string? Name, string? Description) title;
    private (double Survived, double Probability) survival = (0, DefaultFailureProbability);
    private int? periods;
    private bool sharedCrews;
    private WorkforceLimits periodLimits = new();
    private Workload? covered;

    /// <summary>Starts an empty department.</summary>
    public WorkforceProblemBuilder()
    {
    }

    internal WorkforceProblemBuilder(WorkforceProblem problem)
    {
        workers = [.. problem.Workers];
        machines = [.. problem.Machines];
        goals = problem.Goals.ToDictionary();
        title = (problem.Name, problem.Description);
        survival = (problem.SurvivedTime, problem.FailureProbability);
        periods = problem.Periods;
        sharedCrews = problem.SharedCrews;
        periodLimits = problem.Limits;
    }

    /// <summary>Names the problem, for reports.</summary>
    /// <param name="name">Any text, or <see langword="null"/> for none.</param>
    /// <param name="description">Free text, such as where the figures come from.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder Named(string? name, string? description = null) => With(() => title = (name, description));

    /// <summary>Sets how many periods are planned. The default is those of the covered workload, or else 1.</summary>
    /// <param name="count">From 1 to 1,000.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder Periods(int count) => With(() => periods = count);

    /// <summary>
    /// Lets people share their hours among machines and duties, so that cost follows the plant's head count. The search then finds
    /// the cheapest workforce that covers the work, and hires more only for goals that have a <see cref="GoalSetting.Target"/>.
    /// </summary>
    /// <param name="shared"><see langword="false"/> for the default: each person is tied to one machine and one duty for a period.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder SharedCrews(bool shared = true) => With(() => sharedCrews = shared);

    /// <summary>Adds a kind of worker.</summary>
    /// <param name="section">The section, such as <c>mechanical</c>.</param>
    /// <param name="category">The category, such as <c>casual</c>.</param>
    /// <param name="cost">What one worker costs for a period.</param>
    /// <param name="maxHours">The most hours that one worker gives in a period.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder AddWorkers(string section, string category, Quantity cost, double maxHours) =>
        AddWorkers(new WorkerGroup { Section = section, Category = category, Cost = cost, MaxHours = maxHours });

    /// <summary>Adds a kind of worker that is already described.</summary>
    /// <param name="group">The workers.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder AddWorkers(WorkerGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return With(() => workers.Add(group with { ContributionByMachine = group.ContributionByMachine?.ToDictionary().AsReadOnly() }));
    }

    /// <summary>Adds a machine.</summary>
    /// <param name="id">A name that no other machine has.</param>
    /// <param name="describe">Sets its time, its failures and the work that it needs.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder AddMachine(string id, Action<MaintainedMachineBuilder> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        var builder = new MaintainedMachineBuilder(id);
        describe(builder);
        return AddMachine(builder.Machine);
    }

    /// <summary>Adds a machine that is already described.</summary>
    /// <param name="machine">The machine.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder AddMachine(MaintainedMachine machine)
    {
        ArgumentNullException.ThrowIfNull(machine);
        return With(() => machines.Add(machine));
    }

    /// <summary>Sets the budget and the other limits, in place of any that were set before.</summary>
    /// <param name="limits">The limits.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder Within(WorkforceLimits limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        return With(() => periodLimits = limits);
    }

    /// <summary>Sets how much a goal matters.</summary>
    /// <param name="goal">The goal.</param>
    /// <param name="setting">Its worst value, target, weight and least membership.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder Goal(WorkforceGoal goal, GoalSetting setting)
    {
        ArgumentNullException.ThrowIfNull(setting);
        return With(() => goals[goal] = setting);
    }

    /// <summary>Sets what survival time means. By default it is the median time to a failure.</summary>
    /// <param name="survivedTime">The time already run without a failure; 0 or more.</param>
    /// <param name="failureProbability">The chance of a failure from then until the survival time; above 0 and below 1.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder Survival(double survivedTime, double failureProbability) => With(() => survival = (survivedTime, failureProbability));

    /// <summary>
    /// Makes the workforce cover a production plan. Each of its machines gets the plan's PM time and failures, and is added
    /// if it is not there. Unless its work says otherwise, its sections share the plan's PM and repair hours evenly.
    /// </summary>
    /// <param name="workload">What the plan asks for in each period.</param>
    /// <returns>This builder.</returns>
    public WorkforceProblemBuilder Cover(Workload workload)
    {
        ArgumentNullException.ThrowIfNull(workload);
        return With(() => covered = workload);
    }

    /// <summary>Checks everything and makes the problem. Later changes to the builder do not affect it.</summary>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">Lists every fault in the workers, machines, limits and goals.</exception>
    public WorkforceProblem Build()
    {
        int count = periods ?? covered?.Periods ?? 1;
        WorkforceValidator.CheckPeriods(count, covered);
        var problem = new WorkforceProblem
        {
            Name = title.Name,
            Description = title.Description,
            Periods = count,
            SharedCrews = sharedCrews,
            Workers = new ValueList<WorkerGroup>(workers),
            Machines = new ValueList<MaintainedMachine>(covered is null ? machines : WorkloadJoin.Apply(covered, machines, workers, count)),
            Limits = periodLimits,
            Goals = goals.ToFrozenDictionary(),
            SurvivedTime = survival.Survived,
            FailureProbability = survival.Probability,
        };
        WorkforceValidator.Check(problem);
        return problem;
    }

    private WorkforceProblemBuilder With(Action change)
    {
        change();
        return this;
    }
}
