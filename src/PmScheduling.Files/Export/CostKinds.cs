namespace PmScheduling.Files;

/// <summary>The kinds of cost, as every output lists them.</summary>
internal static class CostKinds
{
    public static IReadOnlyList<(string Field, string Label, Func<PlanCost, double> Amount)> All { get; } =
    [
        ("pms", "PMs", cost => cost.Pms),
        ("repairs", "repairs", cost => cost.Repairs),
        ("setups", "set-ups", cost => cost.Setups),
        ("running", "running", cost => cost.Running),
        ("lateness", "lateness", cost => cost.Lateness),
        ("time", "time", cost => cost.Time),
    ];
}
