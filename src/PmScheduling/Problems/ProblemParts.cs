namespace PmScheduling;

/// <summary>All that a problem is made of, before it is checked.</summary>
internal sealed record ProblemParts
{
    public string? Name { get; init; }

    public Objective Objective { get; init; }

    public DateTime? Start { get; init; }

    public double TimeCost { get; init; }

    public Machine[] Machines { get; init; } = [];

    public Job[] Jobs { get; init; } = [];

    public WorkCalendar[] Calendars { get; init; } = [];

    public ChangeoverRule[] Rules { get; init; } = [];

    public ChangeoverTable[] Tables { get; init; } = [];

    public SharedTool[] Tools { get; init; } = [];

    public MaintenanceCrew[] Crews { get; init; } = [];

    public bool HasCosts =>
        TimeCost > 0
        || Machines.Any(machine => machine.PmCost + machine.RepairCost + machine.SetupCost + machine.RunCost > 0)
        || Jobs.Any(job => job.LateCost > 0);

    /// <summary>The families that changeovers name, each once.</summary>
    public IEnumerable<string> RuledFamilies =>
        Tables.SelectMany(table => table.Families).Concat(Rules.SelectMany(rule => new[] { rule.From, rule.To })).OfType<string>().Distinct();
}
