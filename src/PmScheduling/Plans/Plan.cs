using System.Text.Json.Serialization;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>Which job runs where and when, and where each PM goes. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class Plan
{
    private readonly Lazy<double?> meanValue;

    // A method that has already valued its plan passes the value, since a mean is slow to work out again.
    internal Plan(Problem problem, Objective objective, Core.Plan orders, double? value = null)
    {
        Problem = problem;
        Objective = objective;
        CorePlan = orders;
        meanValue = new(() => PlanMean.WorkOut(this, objective));
        Core.Problem core = problem.ToCore(objective);
        (Core.TimedStep[][] timed, Core.Terms totals) = Core.Timeline.ofShop(Core.ShopModule.create(core), orders);
        if (totals.Overrun > 0)
        {
            throw NoRoom.InGivenPlan(problem, timed);
        }

        Machines = Array.AsReadOnly(timed.Select((steps, index) => Describe(problem, index, steps)).ToArray());
        Value = value ?? (objective.IsMean() ? Core.Risk.Mean.value(core, orders) : Core.Timeline.valueOf(core, totals));
        if (objective.IsMean() && Value == Core.Risk.Mean.Unknown)
        {
            throw Simulator.TooManyBreakdowns(this) ?? Simulator.OutlastsCalendar();
        }
    }

    /// <summary>The problem that this plan is for.</summary>
    public Problem Problem { get; }

    /// <summary>The objective that <see cref="Value"/> measures.</summary>
    public Objective Objective { get; }

    /// <summary>The plan's value; lower is better.</summary>
    public double Value { get; }

    /// <summary>
    /// The mean of the objective over random failures. It equals <see cref="Value"/> if that is a mean already, or if no failure can
    /// delay the plan. Otherwise it is worked out when first read, and is <see langword="null"/> if the plan has more than 50,000
    /// jobs and expected failures together, or can outlast a calendar.
    /// </summary>
    public double? MeanValue => meanValue.Value;

    /// <summary>Every machine's steps, in the order of <see cref="Problem.Machines"/>.</summary>
    public IReadOnlyList<MachinePlan> Machines { get; }

    /// <summary>The latest job end, when every job takes its duration plus its expected repair time.</summary>
    public double Makespan => Machines.Max(machine => machine.End);

    /// <summary>The sum over jobs of weight × time past the due date.</summary>
    public double TotalTardiness => Machines.SelectMany(machine => machine.Steps).Sum(step => step.Tardiness * (step.Job?.Weight ?? 0));

    /// <summary>The number of PMs on all machines.</summary>
    public int PmCount => Machines.Sum(machine => machine.PmCount);

    /// <summary>The mean number of failures on all machines.</summary>
    public double ExpectedFailures => Machines.Sum(machine => machine.ExpectedFailures);

    /// <summary>What the plan costs, or <see langword="null"/> if the problem gives no cost.</summary>
    public PlanCost? Cost => Problem.HasCosts ? field ??= new PlanCost(Problem, Machines) : null;

    /// <summary>What its maintenance and expected repairs take, and the wear that it leaves to the next plan.</summary>
    public PlanUpkeep Upkeep => field ??= new PlanUpkeep(Problem, Machines);

    /// <summary>A sentence for each thing to know before following the plan: a price that its objective lacks, or machines left overdue.</summary>
    public IReadOnlyList<string> Warnings => field ??= ValueList.Of(PlanWarnings.Of(this));

    internal Core.Plan CorePlan { get; }

    /// <summary>The part of the value that is wear left behind. Wear in hours cannot be added to money.</summary>
    internal double WearInValue => Objective == Objective.MeanCost && !(Problem.HasCosts && Upkeep.IsInHours) ? Upkeep.WearLeft : 0;

    internal double SetupTime => Machines.Sum(machine => machine.SetupTime);

    /// <summary>The size of the terms that the value is made of. A tardiness is a small difference of large times.</summary>
    internal double TermScale => Objective.Planned() switch
    {
        Objective.TotalTardiness => Makespan * Problem.Jobs.Sum(job => job.Weight),
        Objective.TotalCost => Makespan * Problem.Jobs.Sum(job => Problem.HasCosts ? job.LateCost : job.Weight),
        _ => 0,
    };

    /// <summary>
    /// The order of jobs and PMs, to change and evaluate again. Where machines wait for one another, the steps keep their
    /// planned times, which say who gets a crew or a tool first.
    /// </summary>
    /// <returns>One sequence for each machine.</returns>
    public IReadOnlyList<MachineSequence> ToSequences() => ToSequences(Problem.IsCoupled);

    /// <summary>The plan apart from its problem, to plan again from.</summary>
    /// <returns>Its steps, with their times.</returns>
    public PlanOutline ToOutline() => new() { Machines = ToSequences(withTimes: true), Start = Problem.Start, Objective = Objective };

    /// <summary>The plan's value and size.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString() => Invariant(
        $"{Objective.ToName()} {Value:G6}: {Plural.Of(Problem.Jobs.Count, "job")} and {Plural.Of(PmCount, "PM")} on {Plural.Of(Machines.Count, "machine")}");

    private IReadOnlyList<MachineSequence> ToSequences(bool withTimes) =>
        [.. Machines.Select(machine => new MachineSequence(machine.Machine.Id, Orders(machine.Steps, withTimes)))];

    private static IEnumerable<SequenceStep> Orders(IReadOnlyList<PlanStep> steps, bool withTimes)
    {
        double? settingUp = null;
        foreach (PlanStep step in steps)
        {
            if (step.Kind != StepKind.Setup)
            {
                SequenceStep order = step.Job is null ? SequenceStep.Pm : SequenceStep.ForJob(step.Job.Id);
                yield return withTimes ? order.PlannedFor(settingUp ?? step.Start, step.End) with { WorkStart = settingUp is null ? null : step.Start } : order;
            }

            settingUp = step.Kind == StepKind.Setup ? step.Start : null;
        }
    }

    private static MachinePlan Describe(Problem problem, int index, Core.TimedStep[] timed)
    {
        Machine machine = problem.Machines[index];
        Core.Machine core = problem.CoreShop.Machines[index];
        double oldest = timed.Length == 0 ? 0 : timed.Max(step => step.After.Age);
        if (Core.Wear.hazard(core, oldest) >= Core.MeterModule.Ceiling)
        {
            throw new InvalidInputException(
                $"machine \"{machine.Id}\"",
                Invariant($"wear overflows at age {oldest}, with shape {machine.Shape} and scale {machine.Scale}; add PMs, or check that scale and durations share one unit."));
        }

        var steps = new List<PlanStep>(timed.Length);
        foreach (Core.TimedStep step in timed)
        {
            Job? job = step.Item == Core.Item.Pm ? null : problem.Jobs[step.Item];
            if (step.Setup > 0)
            {
                steps.Add(new PlanStep
                {
                    Kind = StepKind.Setup,
                    Job = job,
                    Start = step.Taken,
                    End = step.SetupEnd,
                    Duration = step.Setup,
                    StartAge = step.StartAge,
                    EndAge = step.StartAge,
                });
            }

            steps.Add(new PlanStep
            {
                Kind = job is null ? StepKind.Pm : StepKind.Job,
                Job = job,
                Start = step.Start,
                End = step.After.Clock,
                Duration = job is null ? core.PmTime : step.Work,
                StartAge = step.StartAge,
                EndAge = step.After.Age,
                ExpectedFailures = step.Failures,
                ExpectedRepairTime = step.Failures * core.RepairTime,
            });
        }

        return new MachinePlan(machine, [.. steps]);
    }
}
