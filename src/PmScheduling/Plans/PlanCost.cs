namespace PmScheduling;

/// <summary>What a plan costs, by kind, with every job at its expected number of failures.</summary>
public sealed record PlanCost
{
    internal PlanCost(Problem problem, IReadOnlyList<MachinePlan> machines)
    {
        Pms = machines.Sum(each => each.Machine.PmCost * each.PmCount);
        Repairs = machines.Sum(each => each.Machine.RepairCost * each.ExpectedFailures);
        Setups = machines.Sum(each => each.Machine.SetupCost * each.SetupTime);
        Running = machines.Sum(each => each.Machine.RunCost * each.Load);
        Lateness = machines.SelectMany(each => each.Steps).Sum(step => step.Tardiness * (step.Job?.LateCost ?? 0));
        Time = problem.TimeCost * machines.Max(each => each.End);
    }

    /// <summary>The cost of the PMs.</summary>
    public double Pms { get; }

    /// <summary>The expected cost of failures.</summary>
    public double Repairs { get; }

    /// <summary>The cost of set-up time.</summary>
    public double Setups { get; }

    /// <summary>The cost of the work itself.</summary>
    public double Running { get; }

    /// <summary>The cost of late jobs.</summary>
    public double Lateness { get; }

    /// <summary>The cost of the makespan.</summary>
    public double Time { get; }

    /// <summary>The sum of all kinds, which <see cref="Objective.TotalCost"/> minimises.</summary>
    public double Total => Pms + Repairs + Setups + Running + Lateness + Time;
}
