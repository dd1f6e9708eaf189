namespace PmScheduling;

/// <summary>
/// What it takes to keep the machines under a plan. Plans that end at different ages can be compared by it, since each pays
/// for the wear that it leaves behind.
/// </summary>
public sealed record PlanUpkeep
{
    // A machine is well past its best interval at this multiple of the age at which a PM is best done.
    private const double WellPast = 1.5;

    internal PlanUpkeep(Problem problem, IReadOnlyList<MachinePlan> machines)
    {
        (MachinePlan Plan, Core.UpkeepRates Rates)[] priced = [.. machines.Zip(Core.Upkeep.rates(problem.CoreShop))];
        IsInHours = !Core.Upkeep.isInMoney(problem.CoreShop);
        Pms = priced.Sum(each => each.Rates.TaskPrice * each.Plan.PmCount);
        Repairs = priced.Sum(each => each.Rates.FailurePrice * each.Plan.ExpectedFailures);
        WearLeft = priced.Sum(each => Core.Upkeep.wearLeft(each.Rates, each.Plan.EndAge, Core.MeterModule.hazard(each.Rates.Task.Meter, each.Plan.EndAge)));

        // One job that is longer than the interval is no neglect, and neither is a machine that the plan leaves idle.
        Overdue = ValueList.Of(priced
            .Where(each => each.Rates.Rate > 0 && each.Plan.EndAge > WellPast * each.Rates.BestAge
                && each.Plan.Steps.LastOrDefault(step => step.Kind == StepKind.Job)?.StartAge > each.Rates.BestAge)
            .Select(each => new OverdueMachine(each.Plan.Machine.Id, each.Plan.EndAge, each.Rates.BestAge)));
    }

    /// <summary>
    /// Whether the figures are hours, which they are unless some machine has a <see cref="Machine.PmCost"/> or a
    /// <see cref="Machine.RepairCost"/>. Then they are money.
    /// </summary>
    public bool IsInHours { get; }

    /// <summary>The PMs.</summary>
    public double Pms { get; }

    /// <summary>The expected repairs.</summary>
    public double Repairs { get; }

    /// <summary>The charge for the machines' ages at the end. It grows from 0 for a new machine to the price of a PM at the best interval.</summary>
    public double WearLeft { get; }

    /// <summary>The sum of the three.</summary>
    public double Total => Pms + Repairs + WearLeft;

    /// <summary>The machines that the plan runs well past their best interval. <see cref="Objective.MeanCost"/> does that only where it pays.</summary>
    public IReadOnlyList<OverdueMachine> Overdue { get; }
}
