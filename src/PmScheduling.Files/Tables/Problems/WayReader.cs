using static PmScheduling.Files.WorkColumns;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Reads the <see cref="Way"/> in each row of a table.</summary>
internal sealed class WayReader(Table table, MachineIndex machines, ShopDraft shop)
{
    private readonly bool isOrderList = table.Layout.Kind == JobFields.Kind;
    private readonly bool isProRata = table.Layout.Columns.TryGetValue(Cavities, out Header? header) && Vocabulary.Has("@base-quantity", header);
    private readonly bool namesCycle = table.Layout.Columns.TryGetValue(UnitTime, out Header? time) && (Vocabulary.Has("@whole-cycle", time) || time.Text.StartsWith(UnitTime.Name, StringComparison.Ordinal));
    private readonly DurationRole role = DurationRoles.Of(table);

    public Way Read(Row row)
    {
        double? duration = table.Length(row, Duration);
        double? setup = table.Length(row, Setup);
        bool hasQuantity = !isOrderList || !table.Peek(row, JobFields.Quantity).IsEmpty;
        bool addsUp = duration is null || (role == DurationRole.FixedPart && hasQuantity);

        // Beside an order's duration, a "Rate" is more often a price than a speed.
        double? perCycle = addsUp ? table.Length(row, UnitTime) : null;
        double? perRate = perCycle is null && (duration is null || !isOrderList) ? TimePerCount(row) : null;
        bool countsCycles = perRate is not null && CountsCycles(table.Layout.Columns[Rate]);
        double? cavities = ReadCavities(row, isUsed: perCycle is not null || countsCycles || (duration ?? perRate) is null);
        if (cavities > 1 && perCycle is not null && table.Layout.Columns[UnitTime].IsPerPiece)
        {
            table.Ask(UnitTime, $"its times are divided by the cavities, as those of a cycle; if each is already for one piece, give {TableSetting.Column("cavities", "")}.");
        }

        if (duration is not null && table.Layout.Columns[Duration] is { Key: "length", Unit: null } && table.Options.TimeUnit is null && !table.Layout.Chosen.ContainsKey(Duration))
        {
            table.Ask(Duration, $"it is read as the duration, in hours; if it is the product's length, give {TableSetting.Column("duration", "")}.");
        }

        string[]? named = MachineColumns.Read(table, row, machines, mayNameNone: true);
        return new Way(table, row)
        {
            Machines = named,
            Breadth = named?.Length ?? int.MaxValue,
            Operation = table.Has(Operation) ? table.Peek(row, Operation).Text : null,
            IsProRata = isProRata,
            IsCycle = countsCycles || namesCycle,
            Fixed = role == DurationRole.WithSetup && duration >= setup ? duration - setup : duration,
            PerCycle = countsCycles ? perRate : perCycle,
            PerPiece = countsCycles ? null : perRate,
            Cavities = cavities,
            Setup = setup,
            Lag = table.Length(row, Lag),
            Family = shop.Families.Spell(table.Name(row, Family)),
            Tools = table.Has(Tools) ? [.. table.Names(row, Tools, shop.Tools.Knows).Select(tool => shop.Tools.Spell(tool)!).Distinct()] : [],
            Unbroken = table.Flag(row, Unbroken),
        };
    }

    public double? ReadCavities(Row row, bool isUsed)
    {
        double? cavities = isUsed ? table.Number(row, Cavities) : null;
        if (cavities <= 0)
        {
            table.Fault(row, Cavities, Invariant($"cavities is {cavities}, but must be above 0; leave the cell empty for one piece a cycle."));
        }

        return cavities > 0 ? cavities : null;
    }

    private double? TimePerCount(Row row)
    {
        if (table.Number(row, Rate) is not { } rate)
        {
            return null;
        }

        TimeUnit unit = RateUnit(table.Layout.Columns[Rate]) ?? TimeUnit.Hour;
        if (unit.Seconds is null || rate <= 0)
        {
            table.Fault(row, Rate, rate <= 0 ? Invariant($"rate is {rate}, but must be above 0.") : $"the rate counts in {unit.Name}, which cannot be converted to hours; give it in pieces an hour.");
            return 0;
        }

        if (table.Times.Count(row, Cavities) > 1 && !CountsCycles(table.Layout.Columns[Rate]))
        {
            table.NoteOnce(Rate, "it counts pieces, so the cavities do not multiply it; if it counts cycles, write cycles/h in the header.");
        }

        table.Account.Saw(Rate, $"per {unit.Name[..^1]}");
        return unit.ToHours(1) / rate;
    }
}
