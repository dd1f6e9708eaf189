using static PmScheduling.Files.WorkColumns;

namespace PmScheduling.Files;

/// <summary>Completes the ways to do a job from other tables: its tool's cycle, the machines that it may run on, and their rates.</summary>
internal sealed class Joins(Table machines, Table? tools, Eligibility eligibility, MachineIndex index, ShopDraft shop)
{
    private readonly Dictionary<string, Row> toolRows = ById(tools, ToolTable.Id);
    private readonly Dictionary<string, Row> machineRows = ById(machines, MachineTable.Id);

    // These are read only once a job needs them, since a machine's "Rate" may be a price.
    private readonly Dictionary<(Table, int), Way> times = [];
    private readonly Dictionary<Table, WayReader> readers = [];

    public bool NeedsProducts => eligibility.NamesProducts;

    public bool GivesTimes => HasTimes(machines.Layout) || HasTimes(tools?.Layout);

    public static bool HasTimes(Layout? layout) => layout is not null && (layout.Columns.ContainsKey(UnitTime) || layout.Columns.ContainsKey(Rate));

    public Way[] Complete(Way[] ways, JobRow row, string order)
    {
        bool isTimed = row.Job.Durations.Count > 0;
        ways = tools is null ? ways : Array.ConvertAll(ways, way => WithTools(way, isTimed));
        ways = eligibility.Narrow(ways, row, order);
        return isTimed || !HasTimes(machines.Layout) ? ways : [.. ways.SelectMany(way => way.HasWork ? [way] : AtRates(way))];
    }

    private static Dictionary<string, Row> ById(Table? table, Field id) =>
        (table?.Rows ?? []).DistinctBy(row => table!.Text(row, id) ?? "").ToDictionary(row => table!.Text(row, id) ?? "", row => row);

    private WayReader ReaderOf(Table table) => readers.TryGetValue(table, out WayReader? reader) ? reader : readers[table] = new WayReader(table, index, shop);

    private Way TimesIn(Table table, Row row) => times.TryGetValue((table, row.Number), out Way? way) ? way : times[(table, row.Number)] = ReaderOf(table).Read(row);

    private Way WithTools(Way way, bool isTimed)
    {
        foreach (Row row in way.Tools.Select(toolRows.GetValueOrDefault).OfType<Row>())
        {
            if (!way.HasWork && !isTimed && TimesIn(tools!, row) is { HasWork: true } tool)
            {
                way = way with { PerCycle = tool.PerCycle, PerPiece = tool.PerPiece, IsCycle = true, Breadth = Math.Max(2, way.Breadth) };
            }

            // A time for one piece already allows for the cavities.
            bool countsCycles = way.PerCycle is not null ? way.IsCycle : !way.HasWork && !isTimed;
            way = way with { Cavities = way.Cavities ?? ReaderOf(tools!).ReadCavities(row, countsCycles), Setup = way.Setup ?? tools!.Length(row, Setup) };
        }

        return way;
    }

    private Way[] AtRates(Way way)
    {
        if (machines.Layout.Columns.GetValueOrDefault(Rate) is { Key: "rate" or "rateperhour", Remark: "" } && !machines.Layout.Chosen.ContainsKey(Rate))
        {
            machines.Ask(Rate, "it is read as pieces an hour, since the orders have no times; if that is right, add (pcs/h) to the header.");
        }

        Way[] rated =
        [
            .. from id in way.Machines ?? (IEnumerable<string>)machineRows.Keys
               where machineRows.ContainsKey(id)
               let own = TimesIn(machines, machineRows[id])
               where own.HasWork
               select way with { Table = machines, Row = own.Row, Machines = [id], Breadth = 1, PerCycle = own.PerCycle, PerPiece = own.PerPiece },
        ];
        return rated.Length > 0 ? rated : [way];
    }
}
