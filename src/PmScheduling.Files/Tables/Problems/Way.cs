namespace PmScheduling.Files;

/// <summary>One way to do an operation, as a row of the order list or of the routings gives it. Null is what the row leaves open.</summary>
internal sealed record Way(Table Table, Row Row)
{
    /// <summary>Null for any machine. Empty if the row names only machines that are left out.</summary>
    public string[]? Machines { get; init; }

    /// <summary>How many machines the row named, before anything narrowed them. Where two ways share a machine, the narrower holds.</summary>
    public int Breadth { get; init; } = int.MaxValue;

    /// <summary>Whether the time is one machine's own, which its speed does not change.</summary>
    public bool IsOwnTime => Breadth == 1 && Machines is [_];

    public double? Fixed { get; init; }

    /// <summary>The time of a cycle, which makes a piece in each cavity.</summary>
    public double? PerCycle { get; init; }

    public double? PerPiece { get; init; }

    public double? Cavities { get; init; }

    /// <summary>Whether the header says that the time is a whole cycle's, so that a tool's cavities may divide it.</summary>
    public bool IsCycle { get; init; }

    /// <summary>Whether the cavities are only the number of pieces that the time is stated for, so that a part of a cycle takes a part of the time.</summary>
    public bool IsProRata { get; init; }

    public double? Setup { get; init; }

    public double? Lag { get; init; }

    public string? Operation { get; init; }

    public string? Name { get; init; }

    public string? Family { get; init; }

    public string[] Tools { get; init; } = [];

    public bool? Unbroken { get; init; }

    public bool NeedsQuantity => (PerCycle ?? PerPiece) is not null;

    public bool HasWork => NeedsQuantity || Fixed is not null;

    public double Work(double quantity) => (Fixed ?? 0) + ((PerCycle ?? 0) * Cycles(quantity, Cavities, IsProRata)) + ((PerPiece ?? 0) * quantity);

    /// <summary>A cycle takes as long with one cavity filled as with all.</summary>
    public static double Cycles(double quantity, double? cavities, bool isProRata) =>
        cavities > 1 && !isProRata ? Math.Ceiling((quantity / cavities.Value) - 1e-9) + 0.0 : quantity / (cavities ?? 1);

    /// <summary>This way of a routing, with what an order's own row says in its place.</summary>
    public Way Under(Way order) => this with
    {
        Cavities = order.Cavities ?? Cavities,
        IsProRata = order.Cavities is null ? IsProRata : order.IsProRata,
        Setup = order.Setup ?? Setup,
        Family = order.Family ?? Family,
        Tools = order.Tools.Length > 0 ? order.Tools : Tools,
        Unbroken = order.Unbroken ?? Unbroken,
    };
}
