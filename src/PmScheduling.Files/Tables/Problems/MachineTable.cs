namespace PmScheduling.Files;

/// <summary>The machine list.</summary>
internal static class MachineTable
{
    public static readonly Field Group = new("group", FieldKind.Text, "@machine-group") { IsSecondary = true };

    // A work centre that repeats is a group. A machine that repeats is a slip, which another column must not hide.
    public static readonly Field Id = new("id", FieldKind.Text, "@machine-id")
    {
        Alias = "machine",
        Prefers = (header, sample) => Group.Rank(header) is null || sample.NeverRepeats,
    };

    public static readonly Field Calendar = new("calendar", FieldKind.Text, "@machine-calendar") { IsSecondary = true };
    public static readonly Field Crew = new("crew", FieldKind.Text, "@machine-crew") { IsSecondary = true };

    private static readonly Field Shape = new("shape", FieldKind.Number, "@machine-shape");
    private static readonly Field Scale = new("scale", FieldKind.Span, "@machine-scale");
    private static readonly Field PmTime = new("pmTime", FieldKind.Span, "@machine-pm-time");
    private static readonly Field RepairTime = new("repairTime", FieldKind.Span, "@machine-repair-time");
    private static readonly Field RepairShape = new("repairShape", FieldKind.Number, "@machine-repair-shape");
    private static readonly Field Age = new("age", FieldKind.Span, "@machine-age");
    private static readonly Field Ready = new("ready", FieldKind.Moment, "@machine-ready");
    private static readonly Field PmInterval = new("pmInterval", FieldKind.Span, "@machine-pm-interval");
    private static readonly Field MaxAge = new("maxAge", FieldKind.Span, "@machine-max-age") { IsSecondary = true };
    private static readonly Field PmEffect = new("pmEffect", FieldKind.Number, "@machine-pm-effect") { IsSecondary = true };
    private static readonly Field Family = new("family", FieldKind.Text, "@machine-family") { IsSecondary = true };
    private static readonly Field PmCost = ShopCells.CostField("pmCost", "@machine-pm-cost");
    private static readonly Field RepairCost = ShopCells.CostField("repairCost", "@machine-repair-cost");
    private static readonly Field SetupCost = ShopCells.CostField("setupCost", "@machine-setup-cost");
    private static readonly Field RunCost = ShopCells.CostField("runCost", "@machine-run-cost");

    // "Speed (rpm)" is the spindle's. A factor has no unit, and is not far from 1.
    private static readonly Field Speed = new("speed", FieldKind.Number, "@machine-speed")
    {
        IsSecondary = true,
        Accepts = header => header.Remark is "" or "%" || Words.Key(header.Remark) is "x" or "factor" or "relative",
        Fits = (header, sample) => header.Text.Contains('%', StringComparison.Ordinal) || header.Key != "speed"
            || !(sample.Cells.Any(cell => TableTimes.PlainNumber(cell) > 20) || sample.Most(cell => cell.Shape == CellShape.Words && !cell.Text.EndsWith('%'))),
    };

    // More often this header stands over last year's lost hours, and the next over yes and no.
    private static readonly Field Downtime = new("downtime", FieldKind.Text, "@machine-downtime") { IsSecondary = true, Fits = (_, sample) => sample.Cells.All(cell => cell.Shape is CellShape.Words or CellShape.Empty) };
    private static readonly Field Fixed = new("fixed", FieldKind.Text, "@machine-fixed") { IsSecondary = true, Fits = (_, sample) => !sample.Cells.Any(cell => Words.Key(cell.Text) is "yes" or "no" or "true" or "false") };

    private static readonly Field Status = new("status", FieldKind.Text, "@machine-status")
    {
        IsSecondary = true,
        Fits = JobFields.Status.Fits,
    };

    public static TableKind Kind { get; } = new(
        "machines",
        "@machines-sheet",
        [
            Id, Shape, Scale, PmTime, RepairTime, RepairShape, Age, Ready, PmInterval, Group, Status,
            Speed, Family, Calendar, Downtime, MaxAge, Fixed, Crew, PmEffect, PmCost, RepairCost, SetupCost, RunCost,
        ])
    {
        Needs = [[Id]],
        Labels = [Id],
        Evidence = layout => (layout.Columns.ContainsKey(PmTime) || layout.Columns.ContainsKey(Shape) ? 2 : 0) + (NamesMachines(layout) ? 1 : 0) + ProblemSheets.NameEvidence(layout)
            + (layout.Columns.TryGetValue(Id, out Header? id) && layout.Sample(id).NeverRepeats ? 1 : 0),
        Cautions =
        [
            new("count quantity qty numberofmachines machinecount machines units capacity", "Each row is one machine; give like machines a row each, and the same group."),
            new("speed efficiency oee performance", () => $"If it is a factor by which a machine works faster, give {TableSetting.Column("speed", "HEADER")}.") { Unless = Speed },
            new("@failure-rate", "Wear needs a shape and a scale; pmsched fit finds them from a log.") { Unless = Scale },
            new("hoursperday hoursperweek shiftsperday", () => $"Machines work at all hours, unless {TableSetting.Shifts} gives them their hours.") { Unless = Calendar },
        ],
    };

    /// <summary>Whether the column of ids says that they are machines, as "Name" does not.</summary>
    public static bool NamesMachines(Layout layout) => layout.Columns.TryGetValue(Id, out Header? id) && id.Key is not ("id" or "name" or "code" or "no");

    /// <summary>One machine for each row that can work, still without its calendar and its crew.</summary>
    public static Machine[] Read(Table table, ShopDraft shop)
    {
        // A machine that is down will be back if it has a ready time.
        RowStatus.Apply(
            table,
            Status,
            standing => standing switch { Standing.Down or Standing.Held or Standing.Cancelled => false, Standing.Done => null, _ => true },
            exempt: row => table.Peek(row, Ready) is var ready && ready.Shape != CellShape.Empty && TableTimes.PlainNumber(ready) != 0);
        string[] ids = RowIds.Read(table, Id, "machine");
        double?[] readies = table.Dates.FromStart(Ready, "those machines are free at once");
        Machine Read(Row row, int index)
        {
            shop.CameFrom("machine", ids[index], table, row);
            return new Machine
            {
                Id = ids[index],
                Shape = table.Number(row, Shape),
                Scale = table.Times.Hours(row, Scale),
                PmTime = table.Times.Hours(row, PmTime),
                RepairTime = table.Times.Hours(row, RepairTime),
                RepairShape = table.Number(row, RepairShape),
                Age = table.Times.Hours(row, Age) ?? 0,
                Ready = readies[index] ?? 0,
                PmInterval = table.Times.Hours(row, PmInterval),
                PmEffect = table.Share(row, PmEffect) ?? 1,
                MaxAge = table.Times.Hours(row, MaxAge),
                Speed = table.Share(row, Speed) ?? 1,
                Family = shop.HasChangeovers ? shop.Families.Spell(table.Name(row, Family)) : null,
                Downtime = ClosureTable.ReadWindows(table, row, Downtime),
                Fixed = [.. table.Names(row, Fixed, _ => false).Select(name => Words.Key(name) == "pm" ? SequenceStep.Pm : SequenceStep.ForJob(name))],
                PmCost = table.Cost(row, PmCost) ?? 0,
                RepairCost = table.Cost(row, RepairCost) ?? 0,
                SetupCost = table.Cost(row, SetupCost, isRate: true) ?? 0,
                RunCost = table.Cost(row, RunCost, isRate: true) ?? 0,
            };
        }

        Machine[] machines = [.. table.Rows.Select(Read)];
        if (machines.Any(machine => !machine.CanFail))
        {
            table.Note($"no shape and scale for {Words.List(machines.Where(machine => !machine.CanFail).Select(machine => Words.Quoted(machine.Id)))}; such a machine never fails.");
        }

        return machines;
    }
}
