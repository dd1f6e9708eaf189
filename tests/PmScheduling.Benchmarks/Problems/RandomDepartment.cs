using PmScheduling.Workforce;

namespace PmScheduling.Benchmarks;

/// <summary>
/// A department of 4 sections and 3 categories, planned by the month, with every kind of constraint. Its goals have no
/// limits, so a solve includes deriving them.
/// </summary>
internal static class RandomDepartment
{
    private static readonly string[] Sections = ["mechanical", "electrical", "hydraulic", "instruments"];

    private static readonly (string Name, double Cost, double Hours, double Contribution)[] Categories =
        [("senior", 5200, 170, 0.8), ("regular", 3800, 160, 0.5), ("casual", 2200, 80, 0.25)];

    /// <param name="machines">How many machines.</param>
    /// <param name="periods">How many months.</param>
    /// <param name="budgetPerMachine">The monthly budget, for each machine.</param>
    /// <param name="seed">Picks the machines and the wages.</param>
    public static WorkforceProblem Create(int machines, int periods, double budgetPerMachine, int seed)
    {
        var random = new Random(seed);
        double Draw(double low, double high) => low + ((high - low) * random.NextDouble());
        WorkforceProblemBuilder builder = new WorkforceProblemBuilder().Periods(periods);
        foreach (var (section, category) in from section in Sections from category in Categories select (section, category))
        {
            builder.AddWorkers(new WorkerGroup
            {
                Section = section,
                Category = category.Name,
                Cost = category.Cost * Draw(0.9, 1.1),
                MinHours = 4,
                MaxHours = category.Hours,
                Contribution = category.Contribution * Draw(0.8, 1.2),
            });
        }

        SectionWork Work(string section) => new()
        {
            Section = section,
            PreventiveHours = Quantity.PerPeriod(Enumerable.Range(0, periods).Select(_ => Quantity.Of(Draw(30, 220)))),
            HoursPerFailure = Draw(2, 9),
            MaxBreakdownHours = Quantity.Between(120, 200, 0.8),
        };

        for (int index = 1; index <= machines; index++)
        {
            builder.AddMachine(new MaintainedMachine
            {
                Id = $"M{index}",
                AvailableTime = Quantity.Between(Draw(560, 680), 720, 0.8),
                MeanTimeToFailure = Draw(40, 200),
                MaterialDelay = Quantity.Between(10, 30, 0.5),
                ProductionRate = Draw(80, 120),
                UnitValue = Draw(4, 8),
                WorkingDays = 30,
                MaxPreventiveShare = Math.Min(1, 1.8 / machines),
                Work = [.. Sections.Select(Work)],
            });
        }

        return builder.Within(new WorkforceLimits
        {
            Budget = budgetPerMachine * machines,
            MaxWorkers = 18 * machines,
            MaxPreventiveWorkers = 10 * machines,
            StaffingRatio = 0.5,
            MinReliability = 0.9,
            MinPreventiveMargin = 0.5,
            MaxLabourRatio = 1.3,
            MinProductivity = 8,
            Demand = Quantity.Between(44_000.0 * machines, 50_000.0 * machines, 0.5),
            MinFinalStock = 1000.0 * machines,
        }).Build();
    }
}
