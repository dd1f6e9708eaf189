using static PmScheduling.Files.FailureFields;

namespace PmScheduling.Files;

/// <summary>Finds the columns of life data that only their cells, or their partners, give away.</summary>
internal static class LifeColumns
{
    // The ends of the interval in which a unit failed.
    private static readonly Field Lower = new("lower", FieldKind.Span, "@life-lower");
    private static readonly Field Upper = new("upper", FieldKind.Span, "@life-upper");

    // The ends of either that interval or the time for which it was watched.
    private static readonly Field Start = new("start", FieldKind.Span, "@life-start");
    private static readonly Field Stop = new("stop", FieldKind.Span, "@life-stop");

    public static void Refine(Layout layout)
    {
        FindOutcomes(layout);
        Header? Find(Field names, Header? except = null) => LogColumns.Available(layout, Date, Finish)
            .FirstOrDefault(header => header != except && names.Rank(header) is not null && layout.Sample(header).Cells is var cells && cells.Any(IsAge) && !cells.Any(cell => cell.IsDate));

        // R's Surv(time, time2).
        if (!layout.Chosen.ContainsKey(Time) && layout.Columns.GetValueOrDefault(Time) is { Key: "time" } time && Find(Stop) is { Key: "time2" } second)
        {
            TakeSpan(layout, time, second);
        }
        else if (layout.Lacks(Time) && (Find(Upper) ?? Find(Stop, Find(Start))) is { } end)
        {
            if (layout.Lacks(LastSeenWorking) && Find(Lower) is { } lower)
            {
                LogColumns.Assign(layout, LastSeenWorking, lower);
            }

            if (layout.Columns.ContainsKey(LastSeenWorking) || layout.Columns.ContainsKey(Entry))
            {
                LogColumns.Assign(layout, Time, end);
            }
            else if (Find(Start) is { } start)
            {
                TakeSpan(layout, start, end);
            }
        }
    }

    /// <summary>Whether a cell says that an interval has no end, or no beginning.</summary>
    public static bool IsOpenEnd(Cell cell) => cell.Shape is CellShape.Empty || cell.Text is "*" or "∞" or "." || Words.Key(cell.Text) is "inf" or "infinity" or "nan";

    /// <summary>Whether the cells are ages, and not flags or the numbers of the rows.</summary>
    public static bool HoldsAges(Header header, ColumnSample sample)
    {
        double?[] numbers = [.. sample.Cells.Select(TableTimes.PlainNumber)];
        bool countsRows = numbers.Length > 2 && numbers.Index().All(each => each.Item == numbers[0] + each.Index) && numbers[0] is 0 or 1;
        return sample.Most(cell => IsOpenEnd(cell) || IsAge(cell)) && !(countsRows && header.Key == "entry");
    }

    /// <summary>Stops or warns where a pair of columns such as start and end can be read in two ways.</summary>
    public static void CheckSpan(Table table)
    {
        Layout layout = table.Layout;
        bool IsGuessed(Field field) => layout.Inferred.Contains(field) && Lower.Rank(layout.Columns[field]) is null;
        string Option(Field field, Field meaning) => Setting.Both(TableSetting.Column(meaning.Name, layout.Columns[field].Label), TableSetting.Column("time", layout.Columns[Time].Label));
        if (IsGuessed(Entry))
        {
            table.Ask(Entry, $"taken for the age at which the unit came under observation; if it is the last inspection before a failure, give {Option(Entry, LastSeenWorking)}.");
        }
        else if (IsGuessed(LastSeenWorking) && !table.Has(Count) && !table.Rows.Exists(row => IsOpenEnd(table.Peek(row, Time))))
        {
            table.Fault(layout.HeaderRow, LastSeenWorking, $"if each unit failed somewhere between these two ages, give {Option(LastSeenWorking, LastSeenWorking)}; "
                + $"if it was watched from the first and failed at the second, give {Option(LastSeenWorking, Entry)}.");
        }
        else if (layout.Lacks(Entry) && layout.Lacks(LastSeenWorking)
            && LogColumns.Available(layout, Date).FirstOrDefault(header => (Start.Rank(header) ?? Lower.Rank(header)) is not null && layout.Sample(header).AreNumbers) is { } unread)
        {
            table.Ask(unread, $"not read; if it is the age at which the unit came under observation, give {TableSetting.Column("entry", unread.Label)}, "
                + $"and if it is the last inspection before a failure, {TableSetting.Column("lastSeenWorking", unread.Label)}.");
        }
    }

    private static bool IsAge(Cell cell) => cell.Shape is CellShape.Amount && TableTimes.ClockHours(cell) is null;

    // With a column of outcomes this is the counting-process form of survival software; without, the intervals of inspection data.
    private static void TakeSpan(Layout layout, Header start, Header end)
    {
        Field meaning = LifeOutcomes.Fields.Any(layout.Columns.ContainsKey) && !layout.Sample(end).Cells.Any(IsOpenEnd) ? Entry : LastSeenWorking;
        if (layout.Lacks(Entry) && layout.Lacks(LastSeenWorking))
        {
            LogColumns.Assign(layout, meaning, start);
            LogColumns.Assign(layout, Time, end);
        }
    }

    // Under any header, words such as F and S tell failures from survivors.
    private static void FindOutcomes(Layout layout)
    {
        bool Tells(Header header) => layout.Sample(header) is var sample && sample.Most(cell => LifeOutcomes.Named(cell.Text) is not null)
            && sample.Cells.Any(cell => LifeOutcomes.Named(cell.Text) is Outcome.Failed) && sample.Cells.Any(cell => LifeOutcomes.Named(cell.Text) is not Outcome.Failed);
        bool HoldsOutcomes(Header header) => layout.Sample(header).Cells.Any(cell => LifeOutcomes.IsOutcome(cell.Text));

        if (!layout.Lacks(Failed) || !layout.Lacks(Censored) || layout.Chosen.ContainsKey(Event) || (layout.Columns.TryGetValue(Event, out Header? read) && HoldsOutcomes(read)))
        {
            return;
        }

        if (LogColumns.Available(layout, Status).Where(header => Tells(header) || (Status.Rank(header) is not null && HoldsOutcomes(header))).ToArray() is [var only])
        {
            LogColumns.Assign(layout, Failed, only);
        }
    }
}
