namespace PmScheduling.Files;

/// <summary>Everything that the report's sections draw on.</summary>
internal sealed class ReportContent
{
    private const int MostEventsSimulated = 50_000;
    private const int FewestRuns = 1000;

    private readonly Dictionary<string, double> lateChances;

    public ReportContent(Solution solution, ReportOptions options)
    {
        if (options.Risk is not null && options.Risk.Plan != solution.Plan)
        {
            throw new InvalidInputException("report options", "Risk is the simulation of another plan; simulate solution.Plan, or leave Risk out.");
        }

        Solution = solution;
        Title = Wording.Name(new[] { options.Title, Problem.Name }.FirstOrDefault(title => !string.IsNullOrWhiteSpace(title)) ?? Size);
        Excerpt = new Excerpt(Plan);
        Baseline = options.Baseline is null ? PlanSeparately(Plan) : Scheduler.Evaluate(Problem, options.Baseline.ToOutline().Machines, Plan.Objective);
        BaselineIsSeparate = options.Baseline is null;
        Risk = IsUncertain ? options.Risk ?? Simulate(Plan) : null;
        Outlook = new Outlook(Plan, Risk);
        BaselineOutlook = Baseline is null ? null : new Outlook(Baseline);
        Saving = BaselineOutlook is null ? null : new Saving(Outlook, BaselineOutlook, Plan.Objective);
        lateChances = (Risk?.Jobs ?? []).Where(each => each.Job.Due is not null).ToDictionary(each => each.Job.Id, each => each.LateChance);
        HasDueDates = Problem.Jobs.Any(job => job.Due is not null);
        Wording = new Wording(Problem, Math.Max(Plan.Makespan, Excerpt.Horizon));
        Changes = options.Changes;
        Hours = new OpenTime(Problem);
        Resources = ResourceRows.Of(Problem, Excerpt);
        HasRoutings = Problem.Jobs.Any(job => job.Order is not null);
    }

    public Solution Solution { get; }

    public Plan Plan => Solution.Plan;

    public Problem Problem => Plan.Problem;

    public string Title { get; }

    public string Size => $"{Wording.Count(Problem.Jobs.Count, "job")} on {Wording.Count(Problem.Machines.Count, "machine")}";

    public Excerpt Excerpt { get; }

    public Plan? Baseline { get; }

    public string BaselineName => BaselineIsSeparate ? "separate planning" : "the baseline plan";

    public bool BaselineIsSeparate { get; }

    public RiskReport? Risk { get; }

    public Outlook Outlook { get; }

    public Outlook? BaselineOutlook { get; }

    /// <summary>In the plan's objective, if there is a baseline.</summary>
    public Saving? Saving { get; }

    /// <summary>The figures in which the baseline is better.</summary>
    public IReadOnlyList<(string Label, string Text)> Worse => field ??= Saving?.Worse(Wording) ?? [];

    public Wording Wording { get; }

    public bool HasDueDates { get; }

    public bool HasRoutings { get; }

    public bool HasUpkeep => Problem.Machines.Any(machine => machine.PmTime is not null);

    public bool HasOrders => HasRoutings || HasDueDates;

    public PlanChanges? Changes { get; }

    public OpenTime Hours { get; }

    public IReadOnlyList<ResourceRow> Resources { get; }

    public OrderProgress Progress => field ??= new OrderProgress(Plan, Hours);

    /// <summary>Whether failures can move the end of the plan.</summary>
    public bool IsUncertain => Plan.Machines.Any(machine => machine.Steps.Any(step => step.ExpectedRepairTime > 0));

    public static int LateJobs(Plan plan) => plan.Machines.Sum(machine => machine.Steps.Count(step => step.Tardiness > 0));

    /// <summary>Jobs with one key have one colour: an order's operations, or without any, a family's jobs.</summary>
    public string? ColourKey(Job job) => HasRoutings ? job.Order ?? job.Id : job.Family;

    /// <summary>The share of simulated runs in which a step ends late, if it has a due date and was simulated.</summary>
    public double? LateChance(PlanStep step) => step is { Kind: StepKind.Job, Job: { } job } && lateChances.TryGetValue(job.Id, out double chance) ? chance : null;

    // A report may take longer than a preview, but not without limit.
    private static RiskReport? Simulate(Plan plan) =>
        Simulator.Preview(plan)
        ?? (plan.Problem.Jobs.Count + plan.ExpectedFailures <= MostEventsSimulated ? Simulator.TryRun(plan, FewestRuns) : null);

    // Under today's PM intervals the wear may overflow. That must not cost the user the report of a sound plan.
    public static Plan? PlanSeparately(Plan plan)
    {
        try
        {
            return Scheduler.Solve(plan.Problem, new SolveOptions { Method = SolveMethod.Separate, Objective = plan.Objective }).Plan;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
