using PmScheduling.Workforce;

namespace PmScheduling.Benchmarks;

/// <summary>
/// A department of up to 6 machines, 3 sections, 3 categories and 6 months, with a random choice of constraints. It is feasible,
/// because each limit is set a little beyond a staffing that <c>auto</c> finds for it.
/// </summary>
internal static class OrdinaryDepartment
{
    private static readonly string[] Sections = ["mechanical", "electrical", "hydraulic"];

    private static readonly (string Name, double Cost, double Hours, double Contribution)[] Categories =
        [("regular", 3800, 160, 0.5), ("casual", 2200, 80, 0.25), ("senior", 5200, 170, 0.8)];

    public static WorkforceProblem Create(int seed)
    {
        var random = new Random(seed);
        WorkforceProblem free = Unlimited(random);
        double leanCost = ByPeriod(WorkforcePlanner.Solve(free, new WorkforceOptions { FewestPeople = true }), row => row.Cost).Max();
        WorkforceLimits limits = free.Limits with { Budget = leanCost * Draw(random, 1.05, 2) };
        WorkforceSolution witness = WorkforcePlanner.Solve(free.ToBuilder().Within(limits).Build());
        Quantity? Sometimes(double value) => random.Next(2) == 0 ? Quantity.Of(value) : null;
        double output = ByPeriod(witness, row => 100 * row.ProductionTime).Min();
        double available = free.Machines.Sum(machine => machine.AvailableTime!.ValueIn(1));
        WorkforceProblemBuilder builder = free.ToBuilder();
        foreach (GoalResult goal in witness.Goals)
        {
            builder.Goal(goal.Goal, new GoalSetting { Worst = goal.Worst, Target = goal.Target });
        }

        return builder.Within(limits with
        {
            MaxWorkers = Sometimes(Math.Ceiling(witness.HeadCount * Draw(random, 1, 1.2))),
            MaxPreventiveWorkers = Sometimes(Math.Ceiling(ByPeriod(witness, row => row.PreventiveWorkers).Max() * Draw(random, 1, 1.3))),
            MaxLabourRatio = Sometimes(ByPeriod(witness, row => row.PreventiveHours + row.BreakdownHours).Max() / available * Draw(random, 1.05, 1.4)),
            Demand = Sometimes(output * Draw(random, 0.85, 0.99)),
            MinProductivity = Sometimes(5 * output / limits.Budget.ValueIn(1) * Draw(random, 0.8, 1)),
        }).Build();
    }

    private static WorkforceProblem Unlimited(Random random)
    {
        int periods = random.Next(1, 7);
        string[] sections = Sections[..random.Next(1, 4)];
        var categories = Categories[..random.Next(1, 4)];
        double minHours = random.Next(2) * 8;
        WorkforceProblemBuilder builder = new WorkforceProblemBuilder().Periods(periods);
        foreach (var (section, category) in from section in sections from category in categories select (section, category))
        {
            builder.AddWorkers(new WorkerGroup
            {
                Section = section,
                Category = category.Name,
                Cost = category.Cost * Draw(random, 0.9, 1.1),
                MinHours = minHours,
                MaxHours = category.Hours,
                Contribution = category.Contribution * Draw(random, 0.8, 1.2),
            });
        }

        SectionWork Work(string section) => new()
        {
            Section = section,
            PreventiveHours = Quantity.PerPeriod(Enumerable.Range(0, periods).Select(_ => Quantity.Of(Draw(random, 40, 400)))),
            HoursPerFailure = Draw(random, 2, 12),
        };

        foreach (int number in Enumerable.Range(1, random.Next(1, 7)))
        {
            builder.AddMachine(new MaintainedMachine
            {
                Id = $"M{number}",
                AvailableTime = Draw(random, 560, 720),
                MeanTimeToFailure = Draw(random, 40, 200),
                ProductionRate = 100,
                UnitValue = 5,
                Work = [.. sections.Where((_, index) => index == 0 || random.Next(4) > 0).Select(Work)],
            });
        }

        return builder.Within(new WorkforceLimits
        {
            StaffingRatio = random.Next(2) == 0 ? Quantity.Of(0.5) : null,
            MinPreventiveMargin = random.Next(3) == 0 ? Quantity.Of(0.3) : null,
        }).Build();
    }

    private static IEnumerable<double> ByPeriod(WorkforceSolution solution, Func<MachinePeriod, double> figure) =>
        solution.Machines.GroupBy(row => row.Period).Select(rows => rows.Sum(figure));

    private static double Draw(Random random, double low, double high) => low + ((high - low) * random.NextDouble());
}
