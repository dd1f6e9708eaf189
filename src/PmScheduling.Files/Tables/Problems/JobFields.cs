using static PmScheduling.Files.WorkColumns;

namespace PmScheduling.Files;

/// <summary>The columns of the order list, beyond the <see cref="WorkColumns"/> that it shares with the routings.</summary>
internal static class JobFields
{
    public static readonly Field Id = new("id", FieldKind.Text, "@job-id") { Alias = "job" };
    public static readonly Field Name = new("name", FieldKind.Text, "@job-name");
    public static readonly Field Quantity = new("quantity", FieldKind.Number, "@job-quantity")
    {
        AddsUp = true,
        Accepts = header => RateUnit(header) is null,
    };

    public static readonly Field Release = new("release", FieldKind.Moment, "@job-release");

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
            Product, Order, Operation, Rate, Cavities, Durations, Setup, Family, Unbroken, After, Lag, Tools, LateCost,
        ])
    {
        // With a product, the times may come from the routings.
        Needs = [[Duration], [UnitTime, Quantity], [Rate, Quantity], [Durations], [Product]],
        Labels = [Id],
        DistrustsTotals = true,
        Refine = ShareName,
        Evidence = layout => ((bool[])[HasWork(layout), Has(layout, Id), Has(layout, Quantity), Has(layout, Due) || Has(layout, Release)]).Count(holds => holds) + ProblemSheets.NameEvidence(layout),
        Advice = " Or give each order a product, and the products' times in a table of routings.",
        Cautions =
        [
            new("@job-priority", () => $"If a higher number matters more, give {TableSetting.Column("weight", "HEADER")}.") { Unless = Weight },
            new("@progress", () => $"Each order is planned in full; to plan only what is left, name that column with {TableSetting.Column("quantity", "HEADER")}."),
            new("@finished-on", () => $"To plan only the rows in which it is empty, give {TableSetting.Filters.Is("HEADER=", "a RowFilter for the value \"\"")}.") { Unless = Status },
            new("@perhaps-due", () => $"If the orders are due then, give {TableSetting.Column("due", "HEADER")}.") { Unless = Due },
            Losses,
        ],
    };

    /// <summary>Whether the table gives times of its own.</summary>
    public static bool HasWork(Layout layout) =>
        layout.Columns.Keys.Any(field => field == Duration || field.Name == Durations.Name) || (Has(layout, Quantity) && (Has(layout, UnitTime) || Has(layout, Rate)));

    /// <summary>Reads columns that are headed by machines as the times on those machines.</summary>
    public static void ReadTimesByMachine(Layout layout, MachineIndex machines)
    {
        foreach (Header header in HasWork(layout) || !layout.Lacks(Durations) ? [] : layout.Unread.ToArray())
        {
            if (MachineOf(header, machines) is { } name && ShopCells.HasAmounts(header, layout.Sample(header)))
            {
                // The unit is only what follows the name: "Line D" is not in days.
                TimeUnit? unit = name == header.Text ? null : header.Unit;
                layout.Columns[new Field(Durations.Name, FieldKind.Span, "") { AddsUp = true }] = unit is null ? new Header(header.Column, header.Text) : header.In(unit);
            }
        }
    }

    public static string? MachineOf(Header header, MachineIndex machines) =>
        ((string[])[header.Text, header.Text.Split('(', '[')[0].TrimEnd()]).FirstOrDefault(name => name.Length > 0 && machines.Knows(name));

    /// <summary>Among the columns that might be the product, takes the one whose cells the routings know.</summary>
    public static void MatchProducts(Layout layout, RoutingTable routings)
    {
        int Known(Header header) => layout.Sample(header).Cells.Count(cell => routings.Knows(cell.Text));
        Header? best = layout.Headers.Where(header => Product.Rank(header) is not null || Name.Rank(header) is not null || header.Key == routings.ProductHeader.Key).MaxBy(Known);
        if (!layout.Chosen.ContainsKey(Product) && best is not null && Known(best) > (layout.Columns.TryGetValue(Product, out Header? now) ? Known(now) : 0))
        {
            layout.Columns[Product] = best;
        }
    }

    private static bool Has(Layout layout, Field field) => layout.Columns.ContainsKey(field);

    private static bool HasWord(Header header, string words) => Header.Split(header.Text).Intersect(words.Split(' ')).Any();

    // A column such as "Product" names the job too.
    private static void ShareName(Layout layout)
    {
        if (!layout.Chosen.ContainsKey(Product) && layout.Columns.TryGetValue(Name, out Header? name)
            && Product.Rank(name) < (layout.Columns.TryGetValue(Product, out Header? other) ? Product.Rank(other) : int.MaxValue))
        {
            layout.Columns[Product] = name;
        }
    }
}
