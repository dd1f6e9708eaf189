namespace PmScheduling.Files;

/// <summary>One way to do an operation, as a row of the order list or of the routings gives it. Null is what the row leaves open.</summary>
internal sealed record Way(Table Table, Row Row)
{
    /// <summary>Null for any machine. Empty if the row names only machines that are left out.</summary>
    public string[]? Machines { get; init; }

    public double? Fixed { get; init; }

    /// <summary>The time of a cycle, which makes a piece in each cavity.</summary>
    public double? PerCycle { get; init; }

    public double? PerPiece { get; init; }

    public double? Cavities { get; init; }

    public double? Setup { get; init; }

    public double? Lag { get; init; }

    public string? Name { get; init; }

    public string? Family { get; init; }

    public string[] Tools { get; init; } = [];

    public bool? Unbroken { get; init; }

    public bool NeedsQuantity => (PerCycle ?? PerPiece) is not null;

    public bool HasWork => NeedsQuantity || Fixed is not null;

    public double Work(double quantity) => (Fixed ?? 0) + ((PerCycle ?? 0) * quantity / (Cavities ?? 1)) + ((PerPiece ?? 0) * quantity);

    /// <summary>This way of a routing, with what an order's own row says in its place.</summary>
    public Way Under(Way order) => this with
    {
        Cavities = order.Cavities ?? Cavities,
        Setup = order.Setup ?? Setup,
        Family = order.Family ?? Family,
        Tools = order.Tools.Length > 0 ? order.Tools : Tools,
        Unbroken = order.Unbroken ?? Unbroken,
    };
}
