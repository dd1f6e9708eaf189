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
    public static readonly Field Products = new("products", FieldKind.Text, "@machine-products") { IsSecondary = true, Fits = (header, sample) => header.Key != "products" || !sample.AreNumbers };
    public static readonly Field Crew = new("crew", FieldKind.Text, "@machine-crew") { IsSecondary = true };

    private static readonly Field Shape = new("shape", FieldKind.Number, "@machine-shape");
    private static readonly Field Scale = new("scale", FieldKind.Span, "@machine-scale");
    public static readonly Field PmTime = new("pmTime", FieldKind.Span, "@machine-pm-time");
    public static readonly Field RepairTime = new("repairTime", FieldKind.Span, "@machine-repair-time");
    public static readonly Field RepairShape = new("repairShape", FieldKind.Number, "@machine-repair-shape");
    public static readonly Field Age = new("age", FieldKind.Span, "@machine-age");
    private static readonly Field Ready = new("ready", FieldKind.Moment, "@machine-ready");
    public static readonly Field PmInterval = new("pmInterval", FieldKind.Span, "@machine-pm-interval");
    public static readonly Field MaxAge = new("maxAge", FieldKind.Span, "@machine-max-age") { IsSecondary = true };
    public static readonly Field PmEffect = new("pmEffect", FieldKind.Number, "@machine-pm-effect") { IsSecondary = true };
    public static readonly Field Family = new("family", FieldKind.Text, "@machine-family") { IsSecondary = true };
    public static readonly Field PmCost = ShopCells.CostField("pmCost", "@machine-pm-cost");
    public static readonly Field RepairCost = ShopCells.CostField("repairCost", "@machine-repair-cost");
    private static readonly Field SetupCost = ShopCells.CostField("setupCost", "@machine-setup-cost");
    private static readonly Field RunCost = ShopCells.CostField("runCost", "@machine-run-cost");

    // "Speed (rpm)" is the spindle's. A factor has no unit, and is not far from 1.
    public static readonly Field Speed = new("speed", FieldKind.Number, "@machine-speed")
    {
        IsSecondary = true,
        Accepts = header => header.Remark is "" or "%" || Words.Key(header.Remark) is "x" or "factor" or "relative",
        Fits = (header, sample) => header.Text.Contains('%', StringComparison.Ordinal) || header.Key != "speed"
            || !(sample.Cells.Any(cell => TableTimes.PlainNumber(cell) > 20) || sample.Most(cell => cell.Shape == CellShape.Words && !cell.Text.EndsWith('%'))),
    };

    // More often this header stands over last year's lost hours, and the next over yes and no.
    private static readonly Field Downtime = new("downtime", FieldKind.Text, "@machine-downtime") { IsSecondary = true, Fits = (_, sample) => sample.Cells.All(cell => cell.Shape is CellShape.Words or CellShape.Empty) };
    public static readonly Field Fixed = new("fixed", FieldKind.Text, "@machine-fixed") { IsSecondary = true, Fits = (_, sample) => !sample.Cells.Any(cell => Words.Key(cell.Text) is "yes" or "no" or "true" or "false") };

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
            MachineRows.Count, .. MachineHours.Fields, Products, WorkColumns.Rate, WorkColumns.UnitTime,
        ])
    {
        Needs = [[Id]],
        Labels = [Id],
        Refine = MachineRows.FindParents,
        Evidence = layout => (layout.Columns.ContainsKey(PmTime) || layout.Columns.ContainsKey(Shape) ? 2 : 0) + (NamesMachines(layout) ? 1 : 0) + ProblemSheets.NameEvidence(layout)
            + (layout.Columns.TryGetValue(Id, out Header? id) && layout.Sample(id).NeverRepeats ? 1 : 0),
        Cautions =
        [
            new("count @machine-count @perhaps-count", label => $"Each row is one machine; if this counts like machines, give {TableSetting.Column("machines.count", label)}.") { Unless = MachineRows.Count },
            new("speed @efficiency", label => $"If it says how fast a machine works, as a factor or a percentage, give {TableSetting.Column("speed", label)}.") { Unless = Speed },
            new("@failure-rate", "Wear needs a shape and a scale; pmsched fit finds them from a log.") { Unless = Scale },
            new("hoursperweek shiftsperday", _ => $"Machines work at all hours, unless {TableSetting.Shifts} gives them their hours.") { Unless = Calendar },
        ],
    };

    /// <summary>Whether the column of ids says that they are machines, as "Name" does not.</summary>
    public static bool NamesMachines(Layout layout) => layout.Columns.TryGetValue(Id, out Header? id) && id.Key is not ("id" or "name" or "code" or "no");

    /// <summary>One machine for each row that can work, still without its calendar and its crew.</summary>
    public static Machine[] Read(Table table, ShopDraft shop)
    {
        MachineRows.LeaveOutParents(table);

        // A machine that is down will be back if it has a ready time.
        RowStatus.Apply(
            table,
            Status,
            standing => standing switch { Standing.Down or Standing.Held or Standing.Cancelled => false, Standing.Done => null, _ => true },
            exempt: row => table.Peek(row, Ready) is var ready && ready.Shape != CellShape.Empty && TableTimes.PlainNumber(ready) != 0);
        MachineRows.Multiply(table);
        bool inPercent = IsSpeedInPercent(table);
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
                Speed = table.Share(row, Speed, inPercent) ?? 1,
                Family = shop.HasChangeovers ? shop.Families.Spell(table.Name(row, Family)) : null,
                Downtime = ClosureTable.ReadWindows(table, row, Downtime),
                Fixed = [.. table.Names(row, Fixed, _ => false).Select(name => Words.Key(name) == "pm" ? SequenceStep.Pm : SequenceStep.ForJob(name))],
                PmCost = table.Cost(row, PmCost) ?? 0,
                RepairCost = table.Cost(row, RepairCost) ?? 0,
                SetupCost = table.Cost(row, SetupCost, isRate: true) ?? 0,
                RunCost = table.Cost(row, RunCost, isRate: true) ?? 0,
            };
        }

        Machine[] machines = [.. table.Rows.Select(Read).Select((machine, place) => Serviced(machine, table, table.Rows[place]))];
        if (machines.Any(machine => !machine.CanFail))
        {
            table.Note($"no shape and scale for {Words.List(machines.Where(machine => !machine.CanFail).Select(machine => Words.Quoted(machine.Id)))}; such a machine never fails.");
        }

        return machines;
    }

    private static bool IsSpeedInPercent(Table table)
    {
        if (!table.Layout.Columns.TryGetValue(Speed, out Header? header) || header.Text.Contains('%', StringComparison.Ordinal)
            || table.Rows.Max(row => TableTimes.PlainNumber(table.Peek(row, Speed))) is not (> 2 and var most))
        {
            return Question.Speed.AnswerIn(table.Options) == "percent";
        }

        // No efficiency is 85 times the standard, but a speed may be in any unit that the durations suit.
        bool isEfficiency = Vocabulary.Has("@efficiency", header) && most > 20;
        string? doubt = isEfficiency || most <= 20 ? null : FormattableString.Invariant(
            $"{most} is read as {most} times as fast; if it is a percentage, give {Question.Speed.Giving("percent")}, and if not, {Question.Speed.Giving("factor")}.");
        bool inPercent = table.Decide(Question.Speed, isEfficiency ? "percent" : "factor", Speed, doubt) == "percent";
        if (inPercent)
        {
            table.NoteOnce(Speed, "it is read as a percentage.");
        }

        return inPercent;
    }

    // Without a law of wear, an interval can only mean that a PM is required by then.
    private static Machine Serviced(Machine machine, Table table, Row row)
    {
        if (machine is not { Shape: null, Scale: null, PmTime: not null })
        {
            return machine;
        }

        if (machine is { MaxAge: null, PmInterval: > 0 })
        {
            table.NoteOnce(PmInterval, "on a machine without a shape and a scale, it is the limit maxAge: a PM comes before the hours of work would pass it.");
            machine = machine with { MaxAge = machine.PmInterval };
        }

        if (machine is { MaxAge: null, RepairTime: null })
        {
            table.Fault(row, PmTime, "pmTime is given, but nothing says when a PM is due; add a column maxAge for the hours of work between PMs, or shape, scale and repairTime for a machine that wears.");
        }
        else if (machine is { MaxAge: not null, RepairTime: not null })
        {
            table.Ask(RepairTime, "it has no effect on a machine without a shape and a scale, which never fails; pmsched fit finds those from a log.");
            machine = machine with { RepairTime = null };
        }

        return machine;
    }
}
