namespace PmScheduling.Files;

/// <summary>What may run where: from a table of its own, and from the lists of products and machines that machines and tools may have.</summary>
internal sealed class Eligibility
{
    private static readonly Field Product = new("product", FieldKind.Text, "@product");
    private static readonly Field Tool = new("tool", FieldKind.Text, "@tool");
    private static readonly Field Order = new("order", FieldKind.Text, "job* @order") { Alias = "job" };
    private readonly MachineIndex index;
    private readonly List<Rule> rules = [];
    private readonly HashSet<Table> applied = [];
    private readonly Dictionary<Table, HashSet<string>> unlisted = [];
    private readonly ILookup<string, Rule> byName;
    private readonly Table[] lists;

    public Eligibility(Table? table, Table machines, Table? tools, MachineIndex index)
    {
        this.index = index;
        if (table is not null)
        {
            ReadTable(table);
        }

        if (machines.Has(MachineTable.Products))
        {
            ReadProducts(machines);
        }

        lists = [.. rules.Select(rule => rule.Table).Distinct()];
        foreach (Row row in tools?.Rows ?? [])
        {
            if (index.Read(tools!, row, ToolTable.Machines, mayNameNone: true) is { } ids)
            {
                rules.Add(new Rule(tools!, row, ids) { Tool = tools!.Text(row, ToolTable.Id) ?? "" });
            }
        }

        byName = rules.ToLookup(rule => rule.Order ?? rule.Tool ?? rule.Product ?? rule.Operation!, StringComparer.OrdinalIgnoreCase);
        NamesProducts = rules.Exists(rule => rule.Product is not null);
    }

    public static TableKind Kind { get; } = new("eligibility", "@eligibility-sheet", [Product, WorkColumns.Operation, Tool, Order, MachineColumns.Machines, MachineColumns.Group, RowStatus.Switch])
    {
        Needs = [[Product], [WorkColumns.Operation], [Tool], [Order]],
        Labels = [Product],
    };

    public bool NamesProducts { get; }

    /// <summary>Reads columns that are headed by machines as a matrix of yes and no.</summary>
    public static void FindMatrix(Layout layout, MachineIndex index)
    {
        foreach (Header header in MachineColumns.Headed(layout, index, _ => layout.Lacks(MachineColumns.Machines)))
        {
            layout.Columns[new Field(header.Text, FieldKind.Text, "") { IsByMachine = true }] = header;
        }
    }

    /// <summary>Keeps each way to the machines that every kind of rule allows it. Rules of one kind add up.</summary>
    public Way[] Narrow(Way[] ways, JobRow row, string order)
    {
        if (rules.Count == 0)
        {
            return ways;
        }

        List<Rule> met = [];
        Way Narrowed(Way way)
        {
            bool Fits(Rule rule) => (rule.Order is null || Same(rule.Order, order) || Same(rule.Order, row.Job.Id)) && (rule.Product is null || Same(rule.Product, row.Product))
                && (rule.Tool is null || way.Tools.Any(tool => Same(rule.Tool, tool))) && (rule.Operation is null || Operations.AreSame(rule.Operation, way.Operation) || Same(rule.Operation, way.Name));
            Rule[] own = [.. ((string?[])[order, row.Job.Id, row.Product, way.Operation, way.Name, .. way.Tools]).OfType<string>().SelectMany(name => byName[name]).Where(Fits)];
            met.AddRange(own);
            IEnumerable<string>? allowed = way.Machines ?? (own.Length > 0 && !way.HasWork && row.Job.Durations.Count > 0 ? row.Job.Durations.Keys : null);
            foreach (IEnumerable<string> ids in own.GroupBy(rule => (rule.Table, rule.Order is null, rule.Product is null, rule.Operation is null, rule.Tool?.ToUpperInvariant()), (_, kind) => kind.SelectMany(rule => rule.Machines)))
            {
                allowed = allowed?.Intersect(ids) ?? ids.Distinct();
            }

            return way with { Machines = allowed?.ToArray() };
        }

        Way[] narrow = Array.ConvertAll(ways, Narrowed);
        applied.UnionWith(met.Select(rule => rule.Table));
        foreach (Table list in Array.Exists(narrow, way => way.Machines is null) ? lists : [])
        {
            (unlisted.TryGetValue(list, out HashSet<string>? names) ? names : unlisted[list] = []).Add(row.Product ?? order);
        }

        if (met is [var first, ..] && Array.TrueForAll(narrow, way => way.Machines is []) && !Array.TrueForAll(ways, way => way.Machines is []))
        {
            row.Way.Table.Fault(row.Row, JobFields.Id, $"{first.Table.PlaceOf(first.Row)} leaves {Words.Quoted(order)} no machine that it can run on and that can work; allow it another, or leave the order out.");
        }

        return narrow;
    }

    /// <summary>Call this once all jobs are made.</summary>
    public void WarnOfGaps()
    {
        foreach (Table list in lists)
        {
            if (!applied.Contains(list))
            {
                list.Reading.Warn(list.Place, "what it says may run where has no effect, since it names no product, operation, tool or order that a job has; check their spelling.");
            }
            else if (unlisted.TryGetValue(list, out HashSet<string>? names))
            {
                list.Reading.Warn(list.Place, $"it gives no machines for {Words.List(names.Select(Words.Quoted))}, which may therefore run on any; add them, or check their spelling.");
            }
        }
    }

    private static bool Same(string name, string? other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private void ReadTable(Table table)
    {
        int filtered = table.LeftOut.Count;
        RowStatus.ApplySwitch(table);
        Array.ForEach([Product, Tool, Order], table.WarnOfNearTwins);
        if (table.Rows.Count + table.LeftOut.Count == 0 && table.Layout.Sheet.Name is null)
        {
            table.Reading.Warn(table.Place, "it has no rows under its headers, so all work may run anywhere; add them, or leave the table out.");
        }

        (Field Field, string[] Ids)[] matrix = [.. table.Layout.Columns.Where(column => column.Key.IsByMachine).Select(column => (column.Key, index.Resolve(MachineColumns.MachineOf(column.Value, index)!)))];
        if (table.Rows.Count > 0 && matrix.Length == 0 && !table.Has(MachineColumns.Machines) && !table.Has(MachineColumns.Group))
        {
            table.Reading.Warn(table.Place, $"it has no effect, since no column names machines or is headed by one; name that column with {TableSetting.Column("eligibility.machines", "HEADER")}.");
            return;
        }

        // A row that is switched off allows nothing, but shows that its product may not run just anywhere.
        HashSet<Row> off = new(table.LeftOut.Skip(filtered), ReferenceEqualityComparer.Instance);
        foreach (Row row in table.Rows.Concat(off).OrderBy(row => row.Number))
        {
            string[]? ids = off.Contains(row) ? []
                : matrix.Length > 0 ? [.. matrix.Where(column => table.Flag(row, column.Field) == true).SelectMany(column => column.Ids)]
                : MachineColumns.Read(table, row, index, mayNameNone: true);
            var rule = new Rule(table, row, ids ?? index.All) { Product = table.Name(row, Product), Operation = table.Name(row, WorkColumns.Operation), Tool = table.Name(row, Tool), Order = table.Name(row, Order) };
            if ((rule.Product ?? rule.Operation ?? rule.Tool ?? rule.Order) is null)
            {
                table.Fault(row, Array.Find(Kind.Fields, table.Has)!, "the row does not say what may run there; name a product, an operation, a tool or an order.");
                continue;
            }

            rules.Add(rule);
        }

        // Some planning programs list an operation's machine and its operator in this way, and mean that it needs both.
        if (!table.Has(Product) && !table.Has(Order) && table.Has(WorkColumns.Operation)
            && rules.GroupBy(rule => rule.Operation).FirstOrDefault(same => same.Count(rule => rule.Machines is not []) > 1 && !index.ShareGroup(same.SelectMany(rule => rule.Machines))) is { } mixed)
        {
            table.Ask(WorkColumns.Operation, $"the rows of one operation, such as {Words.Quoted(mixed.Key ?? "")}, are read as a choice of machines; if it needs them all at once, keep the machine here and make the others its tools.");
        }
    }

    // A machine without a list of products may make them all.
    private void ReadProducts(Table machines)
    {
        ILookup<bool, (Row Row, string[] Ids, string[] Products)> rows = machines.Rows.Concat(machines.LeftOut)
            .Select(row => (row, Ids: index.All.Intersect([machines.Text(row, MachineTable.Id) ?? ""]).ToArray(), Products: machines.Names(row, MachineTable.Products, _ => false)))
            .ToLookup(each => each.Products.Length == 0 || ChangeoverRows.IsAny(each.Products[0]));
        string[] free = [.. rows[true].SelectMany(each => each.Ids)];
        rules.AddRange(rows[false].SelectMany(each => each.Products, (each, product) => new Rule(machines, each.Row, [.. each.Ids, .. free]) { Product = product }));
    }

    private sealed record Rule(Table Table, Row Row, string[] Machines)
    {
        public string? Product { get; init; }

        public string? Operation { get; init; }

        public string? Tool { get; init; }

        public string? Order { get; init; }
    }
}
