using static PmScheduling.Files.WorkColumns;

namespace PmScheduling.Files;

/// <summary>The columns of the order list, beyond the <see cref="WorkColumns"/> that it shares with the routings.</summary>
internal static class JobFields
{
    public static readonly Field Id = new("id", FieldKind.Text, "@job-id") { Alias = "job", Fits = (header, sample) => header.Key != "reference" || sample.NeverRepeats };
    public static readonly Field Name = new("name", FieldKind.Text, "@job-name");
    public static readonly Field Quantity = new("quantity", FieldKind.Number, "@job-quantity")
    {
        AddsUp = true,
        Accepts = header => RateUnit(header) is null,
    };

    public static readonly Field Release = new("release", FieldKind.Moment, "@job-release");

    // Such a header may as well stand over yes and no, or over a stock.
    public static readonly Field Material = new("materialReady", FieldKind.Moment, "@job-material")
    {
        IsSecondary = true,
        Fits = (header, sample) => sample.Cells.Count == 0 || header.Unit is not null || header.Text == "materialReady"
            || sample.Most(cell => cell.Shape is CellShape.Date or CellShape.Empty || TableTimes.PlainNumber(cell) is >= DateText.FirstSerial and <= DateText.LastSerial),
    };

    public static readonly Field Done = new("quantityDone", FieldKind.Number, "@job-done") { IsSecondary = true, AddsUp = true, Fits = ShopCells.HasAmounts };
    public static readonly Field Left = new("quantityLeft", FieldKind.Number, "@job-left") { IsSecondary = true, AddsUp = true, Fits = ShopCells.HasAmounts };

    // Whether a higher number is more urgent or less, only the user knows.
    public static readonly Field Priority = new("priority", FieldKind.Text, "@job-priority") { IsSecondary = true, Fits = (_, sample) => sample.Cells.Count > 0 && sample.Cells.All(cell => Priorities.IsUsual(cell.Text)) };

    public static readonly Field Due = new("due", FieldKind.Moment, "@job-due")
    {
        Recognises = (header, sample) => HasWord(header, "due deadline promised required requested needed wanted") && !HasWord(header, "start") && sample.AreDates,
    };

    // "Weight (kg)" is the product's, not the job's.
    public static readonly Field Weight = new("weight", FieldKind.Number, "@job-weight")
    {
        Accepts = header => Words.Key(header.Remark) is not ("kg" or "kgs" or "g" or "t" or "lb" or "lbs" or "oz" or "tons" or "tonnes"),
    };

    public static readonly Field Product = new("product", FieldKind.Text, "@product") { IsSecondary = true };
    public static readonly Field Order = new("order", FieldKind.Text, "@job-order") { IsSecondary = true };
    public static readonly Field After = new("after", FieldKind.Text, "@job-after") { IsSecondary = true, Fits = (_, sample) => !sample.AreDates };
    public static readonly Field Durations = new("durations", FieldKind.Text, "@job-durations") { IsSecondary = true };
    public static readonly Field LateCost = ShopCells.CostField("lateCost", "@job-late-cost");

    public static readonly Field Status = new("status", FieldKind.Text, "@job-status")
    {
        IsSecondary = true,
        Fits = (header, sample) => RowStatus.Fits(header, sample) && (header.Key != "state" || sample.Most(cell => RowStatus.Of(cell.Text) is not null)),
    };

    public static readonly Caution Losses = new("@losses", "If the times do not yet allow for it, change them, or give the machines a speed.");

    public static TableKind Kind { get; } = new(
        "jobs",
        "@jobs-sheet",
        [
            Id, Name, Duration, UnitTime, Quantity, Release, Due, Weight, MachineColumns.Machines, MachineColumns.Group, Status,
            Product, Order, Operation, Rate, Cavities, Durations, Setup, Family, Unbroken, After, Lag, Tools, LateCost, Material, Done, Left, Priority,
        ])
    {
        // With a product, the times may come from the routings.
        Needs = [[Duration], [UnitTime, Quantity], [Rate, Quantity], [Durations], [Product]],
        Labels = [Id],
        DistrustsTotals = true,
        Refine = Refine,
        Evidence = layout => ((bool[])[HasWork(layout), Has(layout, Id), Has(layout, Quantity), Has(layout, Due) || Has(layout, Release)]).Count(holds => holds) + ProblemSheets.NameEvidence(layout),
        Advice = " Or give each order a product, and the products' times in a table of routings.",
        Cautions =
        [
            new("@job-priority", label => $"If 1 is the most urgent, give {TableSetting.Column("priority", label)}; if a higher number matters more, {TableSetting.Column("weight", label)}.") { Unless = Weight },
            new("@progress @job-done @job-left", label => $"Each order is planned in full; if this counts pieces, give {TableSetting.Column(Done.Name, label)} or {TableSetting.Column(Left.Name, label)}.") { Unless = Left },
            new("@finished-on", label => $"To plan only the rows in which it is empty, give {TableSetting.Filters.Is($"{label}=", "a RowFilter for the value \"\"")}.") { Unless = Status },
            new("@perhaps-due", label => $"If the orders are due then, give {TableSetting.Column("due", label)}.") { Unless = Due },
            Losses,
        ],
    };

    /// <summary>Whether the table gives times of its own.</summary>
    public static bool HasWork(Layout layout) =>
        layout.Columns.Keys.Any(field => field == Duration || field.Name == Durations.Name) || (Has(layout, Quantity) && (Has(layout, UnitTime) || Has(layout, Rate)));

    /// <summary>Reads columns that are headed by machines as the times on those machines.</summary>
    public static void ReadTimesByMachine(Layout layout, MachineIndex machines)
    {
        bool isWanted = !HasWork(layout) && layout.Lacks(Durations);
        foreach (Header header in MachineColumns.Headed(layout, machines, header => isWanted && ShopCells.HasAmounts(header, layout.Sample(header))))
        {
            // The unit is only what follows the name: "Line D" is not in days.
            TimeUnit? unit = MachineColumns.MachineOf(header, machines) == header.Text ? null : header.Unit;
            layout.Columns[new Field(Durations.Name, FieldKind.Span, "") { AddsUp = true, IsByMachine = true }] = unit is null ? new Header(header.Column, header.Text) : header.In(unit);
        }
    }

    /// <summary>Among the columns that might be the product, takes the one whose cells the routings know.</summary>
    public static void MatchProducts(Layout layout, RoutingTable routings)
    {
        int Known(Header header) => layout.Sample(header).Cells.Count(cell => routings.Knows(cell.Text));
        Header? best = layout.Headers.Where(header => Product.Rank(header) is not null || Name.Rank(header) is not null || header.Key == routings.ProductHeader.Key).MaxBy(Known);
        if (!layout.IsSettled && !layout.Chosen.ContainsKey(Product) && best is not null && Known(best) > (layout.Columns.TryGetValue(Product, out Header? now) ? Known(now) : 0))
        {
            layout.Columns[Product] = best;
        }
    }

    private static bool Has(Layout layout, Field field) => layout.Columns.ContainsKey(field);

    private static bool HasWord(Header header, string words) => Header.Split(header.Text).Intersect(words.Split(' ')).Any();

    private static void Refine(Layout layout)
    {
        DropMeasures(layout, Duration, Weight);
        if (Has(layout, Weight) && !layout.Chosen.ContainsKey(Priority))
        {
            layout.Columns.Remove(Priority);
        }

        // A quantity that the user names may already be what is left.
        if (layout.Chosen.ContainsKey(Quantity) && layout.Columns.TryGetValue(Quantity, out Header? own) && Quantity.Rank(own) is null)
        {
            Array.ForEach([.. ((Field[])[Done, Left]).Except(layout.Chosen.Keys)], field => layout.Columns.Remove(field));
        }
        else if (layout.Lacks(Quantity) && !Has(layout, Duration) && layout.Columns.Remove(Left, out Header? left))
        {
            layout.Columns[Quantity] = left;
            layout.Columns.Remove(Done);
        }

        // A column such as "Product" names the job too.
        if (!layout.Chosen.ContainsKey(Product) && layout.Columns.TryGetValue(Name, out Header? name)
            && Product.Rank(name) < (layout.Columns.TryGetValue(Product, out Header? other) ? Product.Rank(other) : int.MaxValue))
        {
            layout.Columns[Product] = name;
        }
    }
}
