using static PmScheduling.Files.JobFields;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>A row of the order list. <paramref name="Job"/> holds all that the row says but its work.</summary>
internal sealed record JobRow(Row Row, Job Job, Way Way, string? Product, double? Weight, double? LateCost)
{
    public double? Done { get; init; }

    public double? Left { get; init; }
}

/// <summary>Reads the order list row by row, and groups the rows by order.</summary>
internal sealed class JobRows
{
    private readonly Table table;
    private readonly MachineIndex machines;
    private readonly (Field Field, string[] Machines)[] timesByMachine;

    // Read on demand, so that a long list of plain jobs is never held twice.
    private readonly IEnumerable<JobRow> all;

    public JobRows(Table table, MachineIndex machines, ShopDraft shop, bool hasRoutings, bool needsProducts)
    {
        this.table = table;
        this.machines = machines;
        timesByMachine =
        [
            .. table.Layout.Columns.Where(column => column.Key.IsByMachine)
                .Select(column => (column.Key, machines.Resolve(MachineColumns.MachineOf(column.Value, machines)!))),
        ];
        IdField = table.Has(Id) ? Id : table.Has(Name) && (Repeats(Name) is false || NamesOrders()) ? Name : null;
        IdsRepeat = IdField is not null && (table.Has(WorkColumns.Operation) || (hasRoutings && table.Has(Product))) && Repeats(IdField) is not false;
        string[] ids = ReadIds();
        double?[] releases = table.Dates.FromStart(Release, "those jobs may begin at once");
        double?[] materials = table.Dates.FromStart(Material, "that material is there");
        double?[] dues = table.Dates.FromStart(Due, "those jobs are overdue, and late in any plan", isDue: true);
        var reader = new WayReader(table, machines, shop);
        var priorities = new Priorities(table);
        Header[] carried = [.. table.Layout.Headers.Where(header => Words.Parts(table.Layout.SavedUse(header) ?? "", ",").Contains(ColumnUse.Carry))];
        Array.ForEach(carried, header => table.MarkRead(header, ColumnUse.Carry));
        JobRow Read(Row row, int index)
        {
            Way way = reader.Read(row);
            var job = new Job
            {
                Id = ids[index],
                Name = carried.Length == 0 ? table.Text(row, Name) : Carrying(row, carried),
                Order = table.Name(row, Order),
                Quantity = ReadQuantity(row, isNeeded: way.NeedsQuantity || !way.HasWork),
                Release = materials[index] > (releases[index] ?? 0) ? materials[index]!.Value : releases[index] ?? 0,
                Due = dues[index],
                Lag = way.Lag ?? 0,
                Durations = ReadDurations(row),
            };
            string? product = hasRoutings || needsProducts || shop.HasChangeovers || IdsRepeat ? table.Name(row, Product) : null;
            return new JobRow(row, job, way, product, table.Number(row, Weight) ?? priorities.WeightOf(row), table.Cost(row, LateCost, isRate: true))
            {
                Done = table.AtLeastZero(row, Done, table.Number(row, Done)),
                Left = table.Number(row, Left),
            };
        }

        all = table.Rows.Select(Read);
    }

    /// <summary>The column that names the rows; null if they are numbered.</summary>
    public Field? IdField { get; }

    /// <summary>Whether that column names an order on each of its rows, and not the rows themselves.</summary>
    public bool IdsRepeat { get; }

    /// <summary>The rows of each order, under its name. An order of several products, each with its own operations, counts as one for each.</summary>
    public IEnumerable<(string Name, JobRow[] Rows)> ByOrder()
    {
        if (!IdsRepeat && !table.Has(WorkColumns.Operation))
        {
            return all.Select(row => (row.Job.Order ?? row.Job.Id, (JobRow[])[row]));
        }

        string ProductOf(JobRow row) => table.Peek(row.Row, Product).Text;
        IEnumerable<(string, JobRow[])> Split(string name, JobRow[] rows) =>
            rows.GroupBy(row => table.Peek(row.Row, WorkColumns.Operation).Text).Any(same => same.DistinctBy(ProductOf).Count() > 1)
                ? rows.GroupBy(ProductOf, (product, same) => ($"{name}/{product}", same.ToArray()))
                : [(name, rows)];
        return all.GroupBy(row => IdsRepeat ? row.Job.Id : row.Job.Order ?? row.Job.Id).SelectMany(rows => Split(rows.Key, [.. rows]));
    }

    private string? Carrying(Row row, Header[] carried) =>
        string.Join(" · ", carried.Where(header => !row[header.Column].IsEmpty).Select(header => $"{header.Text}: {row[header.Column].Text}").Prepend(table.Text(row, Name)).OfType<string>())
            is { Length: > 0 } name ? name : null;

    /// <summary>Null if a cell is empty.</summary>
    private bool? Repeats(Field field) =>
        table.Rows.Exists(row => table.Peek(row, field).IsEmpty) ? null : table.Rows.DistinctBy(row => table.Peek(row, field).Text).Count() < table.Rows.Count;

    // Without ids, a product that comes twice with one operation is two orders.
    private bool NamesOrders() => table.Has(WorkColumns.Operation) && Repeats(Name) is true
        && table.Rows.DistinctBy(row => (table.Peek(row, Name).Text, table.Peek(row, WorkColumns.Operation).Text)).Count() == table.Rows.Count;

    private string[] ReadIds()
    {
        if (IdField != Id)
        {
            table.Note(IdField is null ? $"no id column, so the jobs are numbered from 1; {TableSetting.Column("id", "HEADER")} names one." : "no id column, so the jobs go by their names.");
        }

        return IdField is null
            ? [.. Enumerable.Range(1, table.Rows.Count).Select(number => Invariant($"{number}"))]
            : RowIds.Read(table, IdField, "job", mayRepeat: IdsRepeat, $" If the rows are an order's operations, number them in a column operation, or name one with {TableSetting.Column("operation", "HEADER")}.");
    }

    // Where it only labels a job that has its duration, a quantity such as "3 pallets" is no fault.
    private double? ReadQuantity(Row row, bool isNeeded) =>
        isNeeded ? table.AtLeastZero(row, Quantity, table.Number(row, Quantity))
        : table.Times.Count(row, Quantity) >= 0 && table.Layout.Columns[Quantity] is { Key: not "amount", UnknownWords: var words } && !words.Any(Remark.IsMultiple)
            && !NumberText.Parse(table.Peek(row, Quantity).Text).IsAmbiguous ? table.Number(row, Quantity)
        : null;

    private IReadOnlyDictionary<string, double> ReadDurations(Row row)
    {
        if (timesByMachine.Length == 0 && !table.Has(Durations))
        {
            return ValueMap.None;
        }

        Dictionary<string, double> times = [];
        foreach ((Field field, string[] ids) in timesByMachine.OrderByDescending(column => column.Machines.Length))
        {
            if (table.Length(row, field) is { } time)
            {
                Array.ForEach(ids, id => times[id] = time);
            }
        }

        foreach (string pair in Words.Parts(table.Name(row, Durations) ?? "", ";|\n").SelectMany(part => part.Count('=') > 1 ? Words.Parts(part, ",") : [part]))
        {
            if (pair.Split(pair.Contains('=', StringComparison.Ordinal) ? '=' : ':', 2, StringSplitOptions.TrimEntries) is not [var name, var text] || !machines.Knows(name))
            {
                table.Fault(row, Durations, $"{Words.Quoted(pair)} is not a machine and its time; write them as M1=4; M2=5.5, with machines of the machine table.");
            }
            else if (table.Times.Hours(row, Durations, Cell.Of(text)) is { } time)
            {
                Array.ForEach(machines.Resolve(name), id => times[id] = time);
            }
        }

        return times;
    }
}
