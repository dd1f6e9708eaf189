namespace PmScheduling.Files;

/// <summary>Reads a plan back from the table that <see cref="StepTable"/> writes, also after a planner has edited it.</summary>
internal static class PlanTable
{
    private static readonly Field Machine = new("machine", FieldKind.Text, "machine*");
    private static readonly Field Number = new("step", FieldKind.Number, "position");
    private static readonly Field Kind = new("kind", FieldKind.Text, "type");
    private static readonly Field Job = new("job", FieldKind.Text, "job* order*");
    private static readonly Field Start = new("start", FieldKind.Number, "start");
    private static readonly Field End = new("end", FieldKind.Number, "end");
    private static readonly Field StartDate = new("startDate", FieldKind.Moment, "startDate");

    private static readonly TableKind Table = new("plan", "plan schedule", [Machine, Number, Kind, Job, Start, End, StartDate])
    {
        Needs = [[Machine, Job]],
        Labels = [Machine, Job],
    };

    /// <summary>Whether a plan is a table. JSON has always been read under any name.</summary>
    public static bool IsTable(string name, byte[] bytes) =>
        Path.GetExtension(name).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT" or ".XLSX" or ".XLSM" or ".XLS" or ".XLSB" && (bytes.Length == 0 || IsTable(bytes));

    public static bool IsTable(byte[] bytes) =>
        bytes.AsSpan().TrimStart(stackalloc byte[] { 0xEF, 0xBB, 0xBF, 0xFF, 0xFE, 0, 9, 10, 13, 32 }) is [not ((byte)'{' or (byte)'[' or (byte)'/'), ..];

    public static PlanOutline Read(TableFile file)
    {
        Table table = new TableReading(null, Table).OpenOnly(file, Table);
        Line[] lines = [.. table.Rows.Select(row => ReadLine(table, row))];

        // A set-up is worked out afresh. Its row, wherever it is, only says when its job took its tools.
        ILookup<string?, double?> setups = lines.Where(line => line.Kind == StepKind.Setup).ToLookup(line => line.Job, line => line.Start);
        SequenceStep StepOf(Line line)
        {
            SequenceStep step = line.Kind == StepKind.Pm ? SequenceStep.Pm : line.Job ?? "";
            double? taken = line.Kind == StepKind.Job ? setups[line.Job].Append(line.Start).Min() : line.Start;
            return taken is { } start ? step.PlannedFor(start, line.End ?? start) with { WorkStart = line.Start } : step;
        }

        MachineSequence[] machines =
        [
            .. lines.Where(line => line.Kind != StepKind.Setup).GroupBy(line => line.Machine)
                .Select(machine => new MachineSequence(machine.Key, InOrder([.. machine]).Select(StepOf))),
        ];
        return table.Reading.Finish(new PlanOutline { Machines = machines, Start = TimeZero(table, lines) }).Value;
    }

    private static string? ReadId(Table table, Row row, Field field) =>
        IdText.Unescape(table.Text(row, field) is { } text && table.Layout.Sheet.Delimiter is not null ? FormulaGuard.RemoveInner(text) : table.Text(row, field));

    private static Line ReadLine(Table table, Row row)
    {
        string? job = ReadId(table, row, Job);
        string? word = table.Text(row, Kind);
        StepKind? kind = word is null ? (job is null ? null : StepKind.Job)
            : Enum.GetValues<StepKind>().Select(each => (StepKind?)each).FirstOrDefault(each => Words.Same(word, each.ToString()!));
        if (kind is null || (kind == StepKind.Job && job is null))
        {
            table.Fault(row, word is null || kind is not null ? Job : Kind, word is null || kind is not null
                ? "job is missing; add it, or give the kind pm."
                : $"kind is {Words.Quoted(word)}, but must be job, setup or pm.");
        }

        string? machine = ReadId(table, row, Machine);
        if (machine is null)
        {
            table.Fault(row, Machine, "machine is missing; add it.");
        }

        return new Line(row, machine ?? "", kind ?? StepKind.Job, job, table.Number(row, Number), table.Number(row, Start), table.Number(row, End));
    }

    /// <summary>
    /// The order of the rows holds. A row that is moved takes its number and its times along, so numbers that disagree with both
    /// the rows and the times, while those two agree, were typed to set the order.
    /// </summary>
    private static IEnumerable<Line> InOrder(Line[] lines) =>
        lines.All(line => line is { Number: not null, Start: not null }) && lines.OrderBy(line => line.Start).SequenceEqual(lines)
            ? lines.OrderBy(line => line.Number)
            : lines;

    private static DateTime? TimeZero(Table table, Line[] lines)
    {
        Line[] dated = [.. lines.Where(line => line.Start is >= 0 and < 1e6 && !table.Peek(line.Row, StartDate).IsEmpty).OrderBy(line => line.Start)];
        if (dated.Length == 0 || FirstDate(table, dated) is not { Year: > 200 } date)
        {
            return null;
        }

        // A spreadsheet may save a date without its seconds.
        double minutes = (date - DateTime.MinValue).TotalMinutes - (60 * dated[0].Start!.Value);
        return DateTime.MinValue.AddMinutes(Math.Ceiling(minutes - 0.02));
    }

    /// <summary>A spreadsheet saves dates in its own style. The hours between two rows show whether the day comes first.</summary>
    private static DateTime? FirstDate(Table table, Line[] dated)
    {
        DateText? DateOf(Line line) => DateText.Parse(table.Peek(line.Row, StartDate).Text);
        if (DateOf(dated[0]) is not { IsAmbiguous: true } first)
        {
            return table.Dates.Moment(dated[0].Row, StartDate, asUtc: false).Date;
        }

        int Fitting(DateOrder order) =>
            dated.Count(line => (DateOf(line)?.Resolve(order) - first.Resolve(order))?.TotalHours - (line.Start - dated[0].Start) is > -24 and < 24);
        int lead = Fitting(DateOrder.DayFirst) - Fitting(DateOrder.MonthFirst);
        if (lead == 0)
        {
            table.Fault(dated[0].Row, StartDate, $"{Words.Quoted(table.Peek(dated[0].Row, StartDate).Text)} is ambiguous: the day or the month could come first; write it as year-month-day, or keep the plan as .xlsx.");
        }

        return first.Resolve(lead > 0 ? DateOrder.DayFirst : DateOrder.MonthFirst);
    }

    private sealed record Line(Row Row, string Machine, StepKind Kind, string? Job, double? Number, double? Start, double? End);
}
