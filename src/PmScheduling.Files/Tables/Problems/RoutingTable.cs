using static PmScheduling.Files.WorkColumns;

namespace PmScheduling.Files;

/// <summary>How each product is made: its operations in order, each with the ways to do it.</summary>
internal sealed class RoutingTable
{
    private static readonly Field Product = new("product", FieldKind.Text, "@product");
    private static readonly Field Name = new("name", FieldKind.Text, "@routing-name") { IsSecondary = true };
    private readonly Dictionary<string, (string? Label, Way[] Ways)[]> products = new(StringComparer.OrdinalIgnoreCase);

    public RoutingTable(Table table, MachineIndex machines, ShopDraft shop, bool mayLackTimes)
    {
        Table = table;
        RowStatus.ApplySwitch(table);
        OrderRows.FoldRepeats(table);
        table.WarnOfNearTwins(Product);
        var reader = new WayReader(table, machines, shop);
        Way Read(Row row)
        {
            Way way = reader.Read(row) with { Name = table.Text(row, Name) };
            if (!way.HasWork && !mayLackTimes)
            {
                table.Fault(row, ((Field[])[UnitTime, Rate, Duration]).FirstOrDefault(table.Has, Duration), "the row has no time; give a duration, a unit time or a rate, or delete it.");
                return way with { Fixed = 0 };
            }

            return way;
        }

        foreach (IGrouping<string?, Row> rows in table.Rows.GroupBy(row => table.Text(row, Product), StringComparer.OrdinalIgnoreCase))
        {
            if (rows.Key is null)
            {
                rows.ToList().ForEach(row => table.Fault(row, Product, "product is empty; name the product on every row."));
            }
            else
            {
                products[rows.Key] = Operations.InOrder(table, rows.Select(Read), way => way.Row);
            }
        }

        if (!table.Has(Operation) && AreSteps(machines))
        {
            foreach ((string product, Way[] ways) in products.Where(each => each.Value[0].Ways.Length > 1).Select(each => (each.Key, each.Value[0].Ways)).ToArray())
            {
                products[product] = [.. ways.Select((way, place) => ((string?)$"{place + 1}", (Way[])[way with { Operation = $"{place + 1}" }]))];
            }
        }
    }

    public static TableKind Kind { get; } = new(
        "routings",
        "@routings-sheet",
        [Product, Operation, Name, MachineColumns.Machines, MachineColumns.Group, Duration, UnitTime, Rate, Cavities, Setup, Family, Tools, Lag, Unbroken, RowStatus.Switch])
    {
        Needs = [[Product, Duration], [Product, UnitTime], [Product, Rate]],
        Labels = [Product],
        Refine = layout => DropMeasures(layout, Duration),
        Cautions =
        [
            new("@base-quantity", label => $"If the times are for that many pieces, give it as {TableSetting.Column("routings.cavities", label)}, and the times as routings.unitTime."),
            JobFields.Losses,
        ],
    };

    public Table Table { get; }

    /// <summary>Whether any order has taken its operations from here.</summary>
    public bool IsUsed { get; private set; }

    public Header ProductHeader => Table.Layout.Columns[Product];

    public IEnumerable<string> Products => products.Keys;

    public IEnumerable<string?> OperationNames => products.Values.SelectMany(steps => steps).SelectMany(step => step.Ways).Select(way => way.Name);

    /// <summary>Whether a sheet without times still gives each product its operations or its tools, whose times other tables may have.</summary>
    public static bool IsOutline(Layout layout) => layout.Columns.ContainsKey(Tools) || layout.Columns.ContainsKey(Operation);

    public static bool HasProducts(Layout layout) => layout.Columns.ContainsKey(Product);

    public bool Knows(string product) => products.ContainsKey(product);

    /// <summary>The operations of a row's product, or only the one that the row names. None, with a fault, if the routings lack them.</summary>
    public (string? Label, Way[] Ways)[] For(Table orders, Row row, string product)
    {
        IsUsed = true;
        if (!products.TryGetValue(product, out (string? Label, Way[] Ways)[]? steps))
        {
            string fix = Spelling.Nearest(product, products.Keys.Take(1000)) is { } near ? $"did you mean {Words.Quoted(near)}?" : "add its rows there, or give this order a duration.";
            orders.FaultOnce(row, JobFields.Product, product, $"product {Words.Quoted(product)} has no routing in {Table.Place}; {fix}");
            return [];
        }

        if (orders.Text(row, Operation) is { } label && (steps = Array.FindAll(steps, step => step.Label is null || Operations.AreSame(step.Label, label))).Length == 0)
        {
            orders.Fault(row, Operation, $"the routing of {Words.Quoted(product)} has no operation {Words.Quoted(label)}; use one of {Words.List(products[product].Select(step => step.Label ?? ""))}.");
        }

        if (!Table.Has(UnitTime) && !Table.Has(Rate) && Table.Has(Duration) && orders.Has(JobFields.Quantity) && !IsFixed(Table.Layout.Columns[Duration]))
        {
            Table.Ask(Duration, $"each order takes this long, whatever its quantity; if it is the time for one piece, give {TableSetting.Column("routings.unitTime", Table.Layout.Columns[Duration].Label)}.");
        }

        return steps;
    }

    // Without a column of operations, only machines that are all of one group show the rows to be alternatives.
    private bool AreSteps(MachineIndex machines)
    {
        (string Product, Way[] Ways)[] several = [.. products.Where(each => each.Value[0].Ways.Length > 1).Select(each => (each.Key, each.Value[0].Ways))];
        string? unlike = several.Where(each => !machines.ShareGroup(each.Ways.SelectMany(way => way.Machines ?? []))).Select(each => each.Product).FirstOrDefault();
        string? doubt = unlike is null ? null : $"it has no column operation, so the rows of one product, such as {Words.Quoted(unlike)}, are read as alternatives, of which only one is run; "
            + $"if they are steps that follow each other, give {Question.RoutingRows.Giving("steps")}, and if not, {Question.RoutingRows.Giving("alternatives")}.";
        return several.Length > 0 && Table.Decide(Question.RoutingRows, "alternatives", doubt: doubt) == "steps";
    }
}
