using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Reads a table's moments, each either a date or a number of hours.</summary>
internal sealed partial class TableDates
{
    private const int MostRemembered = 100_000;
    private readonly Table table;
    private readonly TableOptions options;
    private readonly HashSet<Field> serials = [];
    private readonly HashSet<Field> doubted = [];
    private readonly Dictionary<string, DateText?> parsed = [];

    public TableDates(Table table, TableOptions options)
    {
        this.table = table;
        this.options = options;
        foreach ((Field field, Header header) in table.Layout.Columns.Where(column => column.Key.Kind == FieldKind.Moment))
        {
            Survey(field, header, table.Rows.Select(row => row[header.Column]).Where(cell => !cell.IsEmpty));
        }
    }

    public Clues<DateOrder> Orders { get; } = new();

    public static DateTime At(DateTime day, double hours) => day.Date.AddSeconds(Math.Round(3600 * hours));

    /// <summary>Whether any of a field's cells is a date, and not a number of hours.</summary>
    public bool HoldsDates(Field field) => serials.Contains(field) || table.Rows.Exists(row => table.Peek(row, field).IsDate);

    public bool HoldsTimesOfDay(Header header) =>
        table.Rows.TrueForAll(row => row[header.Column].IsEmpty || TableTimes.ClockHours(row[header.Column]) <= 24) && table.Rows.Exists(row => !row[header.Column].IsEmpty);

    /// <summary>A column such as "Due time" beside "Due date".</summary>
    public Header? TimesOfDayFor(Field field) =>
        table.Layout.Candidates(ColumnUse.TimeOfDayOf(field), header => field.Rank(header) is not null && HoldsTimesOfDay(header)).FirstOrDefault();

    /// <summary>Whether a cell that was read as this date gives no time of day, not even midnight.</summary>
    public bool IsWholeDay(Row row, Field field, DateTime date, Header? timesOfDay) =>
        date.TimeOfDay == TimeSpan.Zero && !table.Peek(row, field).Text.Contains(':', StringComparison.Ordinal) && (timesOfDay is null || row[timesOfDay.Column].IsEmpty);

    public DateTime? WithTimeOfDay(Row row, Field field, DateTime? date, Header? timesOfDay)
    {
        if (date is null || timesOfDay is null || TableTimes.ClockHours(row[timesOfDay.Column]) is not { } hours)
        {
            return date;
        }

        if (table.MarkRead(timesOfDay, ColumnUse.TimeOfDayOf(field)))
        {
            table.NoteOnce(field, $"the time of day is taken from column {timesOfDay.Label}.");
        }

        return At(date.Value, hours);
    }

    /// <summary>A cell that holds either hours or a date. A date with a zone comes as UTC if <paramref name="asUtc"/>, or else as written.</summary>
    public (double? Hours, DateTime? Date) Moment(Row row, Field field, bool asUtc)
    {
        if (table.Read(row, field) is not { } cell)
        {
            return default;
        }

        if (cell.Kind == CellKind.Date && DateText.FromSerial(cell.Number) is { } typed)
        {
            table.Account.Saw(field, "dates");
            return (null, typed);
        }

        if (serials.Contains(field) && TableTimes.PlainNumber(cell) is >= DateText.FirstSerial and <= DateText.LastSerial)
        {
            table.NoteOnce(field, "its numbers are read as Excel dates; if they are hours, add (h) to the header.");
            table.Account.Saw(field, "Excel's date numbers");
            return (null, table.Number(row, field) is { } days ? DateText.FromSerial(days + table.Layout.Sheet.DateShift) : null);
        }

        if (doubted.Contains(field) && TableTimes.PlainNumber(cell) > 0)
        {
            string asDates = field.IsMeter ? TableSetting.Column("date", table.Layout.Columns[field].Label) : $"a {TableSetting.Start.Taking("DATE")} near them";
            table.FaultOnce(row, field, "serial", $"numbers such as {cell.Text} could be Excel dates or hours; give {asDates} for dates, or {TableSetting.TimeUnit.Is("h", "TimeSpan.FromHours(1)")} for hours.");
            return default;
        }

        if (DateIn(cell, field) is not { } date)
        {
            return (table.Times.Hours(row, field), null);
        }

        DateOrder? order = options.DateOrder ?? Orders.For(field);
        if (date.IsAmbiguous && order is null)
        {
            table.FaultOnce(row, field, "order", DateText.Ambiguity(cell.Text));
            return default;
        }

        if (options.DateOrder is not null && date.Clue is { } clue && clue != order)
        {
            table.FaultOnce(row, field, "order", $"{Words.Quoted(cell.Text)} is no date in the order that {TableSetting.DateOrder} gives; mend the date, or the option.");
            return default;
        }

        if (date.Offset is not null && !asUtc)
        {
            table.NoteOnce(field, "time zones are ignored: each date is read as the plant's own clock time.");
        }

        table.Account.Saw(field, !date.IsAmbiguous ? "dates" : order == DateOrder.MonthFirst ? "month first" : "day first");
        return (null, date.Resolve(order) - (asUtc ? date.Offset ?? TimeSpan.Zero : TimeSpan.Zero));
    }

    /// <summary>A release, due date or ready time, in hours from the start. A date before the start gives a note that ends in <paramref name="effect"/>, and 0 unless it <paramref name="isDue"/>.</summary>
    public double?[] FromStart(Field field, string effect, bool isDue = false)
    {
        List<(int Row, DateTime Day)> wholeDays = [];
        bool endsDays = isDue && Question.Due.AnswerIn(options) == "end-of-day";
        List<int> early = [];
        Header? timesOfDay = TimesOfDayFor(field);
        bool lacksDays = options is { Start.TimeOfDay.Ticks: > 0, TimeUnit: null }
            && table.Layout.Columns.GetValueOrDefault(field) is { Unit: null } own && HoldsTimesOfDay(own);
        double? Read(Row row)
        {
            (double? hours, DateTime? date) = Moment(row, field, asUtc: false);
            if (lacksDays && hours is not null)
            {
                table.FaultOnce(row, field, "day", $"this could be a time of day or the hours from the start; add the date, or give {TableSetting.TimeUnit.Is("h", "TimeSpan.FromHours(1)")}.");
            }

            date = WithTimeOfDay(row, field, date, timesOfDay);
            if (isDue && date is { } day && IsWholeDay(row, field, day, timesOfDay))
            {
                wholeDays.Add((row.Number, day));
                date = day.AddDays(endsDays ? 1 : 0);
            }

            if (date is not null && options.Start is null)
            {
                table.FaultOnce(row, field, "start", $"{field.Name} is the date {Words.Quoted(table.Peek(row, field).Text)}, but the plan has no start to count from; give {TableSetting.StartWithExample}.");
            }

            if (date < options.Start)
            {
                early.Add(row.Number);
            }

            return date < options.Start && !isDue ? 0 : hours ?? (date - options.Start)?.TotalHours;
        }

        double?[] times = [.. table.Rows.Select(Read)];
        if (wholeDays.Count > 0 && Question.Due.AnswerIn(options) is null)
        {
            AskWhenDue(field, [.. wholeDays.Where(each => each.Day == options.Start?.Date).Select(each => each.Row)]);
        }

        if (early.Count > 0)
        {
            table.NoteOnce(field, $"some dates are before the start ({Words.Rows(early)}), so {effect}.");
        }

        return times;
    }

    [GeneratedRegex("date(?!d)|fecha|datum|stamp|deadline", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateWord();

    [GeneratedRegex("meter|reading|life|age|metro", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MeterWord();

    private void AskWhenDue(Field field, int[] dueToday)
    {
        string fix = $"{Question.Due.Giving("end-of-day")} allows the whole day.";
        table.Decide(Question.Due, "start-of-day", field, dueToday.Length == 0 ? null : $"a date without a time means 00:00, so what is due today is already late ({Words.Rows(dueToday)}); {fix}");
        if (dueToday.Length == 0)
        {
            table.NoteOnce(field, $"a date without a time means 00:00, so the job must end before that day begins; {fix}");
        }
    }

    // A long table repeats a few dates many times.
    private DateText? Parse(string text)
    {
        if (!parsed.TryGetValue(text, out DateText? date))
        {
            date = DateText.Parse(text);
            if (parsed.Count < MostRemembered)
            {
                parsed[text] = date;
            }
        }

        return date;
    }

    // Eight digits, as in 20260330, are a date only where dates are expected.
    private DateText? DateIn(Cell cell, Field field) =>
        serials.Contains(field) || (cell.Kind == CellKind.Text && cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9')) ? Parse(cell.Text) : null;

    /// <summary>Gathers the clues to a column's date order, and decides whether its plain numbers are dates.</summary>
    private void Survey(Field field, Header header, IEnumerable<Cell> cells)
    {
        string pattern = Words.Key(header.Remark);
        Orders.Add(field, pattern.StartsWith("ddmm", StringComparison.Ordinal) ? DateOrder.DayFirst : pattern.StartsWith("mmdd", StringComparison.Ordinal) ? DateOrder.MonthFirst : null);
        (bool hasDates, bool hasNumbers, bool allLikeDates, bool allNearStart) = (false, false, true, options.Start is not null);
        foreach (Cell cell in cells)
        {
            if (TableTimes.PlainNumber(cell) is { } number)
            {
                DateTime? date = number is >= DateText.FirstSerial and <= DateText.LastSerial ? DateText.FromSerial(number + table.Layout.Sheet.DateShift) : number > 1e7 ? Parse(cell.Text)?.DayFirst : null;
                hasNumbers |= number != 0;
                allLikeDates &= number == 0 || date is not null;
                allNearStart &= number == 0 || (date - options.Start)?.Duration().TotalDays < 3650;
            }
            else
            {
                DateText? date = cell.Kind == CellKind.Text ? Parse(cell.Text) : null;
                hasDates |= date is not null || cell.Kind == CellKind.Date;
                Orders.Add(field, date?.Clue);
            }
        }

        if (header.Unit is not null || !hasNumbers)
        {
            return;
        }

        if (hasDates || (allLikeDates && options.TimeUnit is null && (allNearStart || DateWord().IsMatch($"{field.Name} {header.Text}"))))
        {
            serials.Add(field);
        }
        else if (allLikeDates && options.TimeUnit is null && !MeterWord().IsMatch(header.Text))
        {
            doubted.Add(field);
        }
    }
}
