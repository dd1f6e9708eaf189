using PmScheduling.Fitting;
using static PmScheduling.Files.FailureFields;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Reads how long the events of a log took, and holds the unit of their durations against the dates.</summary>
internal static class EventLengths
{
    // Hours of labour can exceed the time that passed, but not by this factor.
    private const double MostPeople = 12;

    // Excel's number for 1 January 2000.
    private const double FirstSerial = 36_526;

    /// <summary>The length in hours of each row's event, which began at <paramref name="began"/>.</summary>
    public static double?[] Read(Table table, DateTime?[] began)
    {
        Header? finishTimes = table.Dates.TimesOfDayFor(Finish);

        // Whole days are too coarse to give the length of a repair.
        bool usesFinish = table.Has(Finish) && (finishTimes is not null || table.Rows.Exists(row => table.Peek(row, Finish) is var cell
            && (cell.Kind == CellKind.Clock || cell.Text.Contains(':', StringComparison.Ordinal) || (TableTimes.PlainNumber(cell) is > FirstSerial and var days && days % 1 > 0))));
        if (table.Has(Duration))
        {
            // Beside the durations, the finish is at most a check on them.
            table.Account.Use(Finish);
        }

        double?[] elapsed =
        [
            .. table.Rows.Zip(began, (row, start) => usesFinish && start is not null && (table.Peek(row, Duration).IsEmpty || table.Peek(row, Finish).Shape is not CellShape.Words)
                ? (ReadFinish(table, row, start.Value, finishTimes) - start)?.TotalHours
                : null),
        ];
        SettleUnit(table, elapsed);
        return [.. table.Rows.Zip(elapsed, (row, hours) => ReadLength(table, row, hours))];
    }

    /// <summary>Warns if bare durations, taken for hours, often run on past the machine's next event.</summary>
    public static void CheckOverlaps(Table table, List<LogEvent> events)
    {
        if (!table.Times.IsBare(Duration))
        {
            return;
        }

        // Entries on one day are often parts of one stop.
        bool[] overruns =
        [
            .. events.Where(entry => entry.Date is not null).GroupBy(entry => entry.Machine, (_, log) => log.OrderBy(entry => entry.Date).ToArray())
                .SelectMany(log => log.Zip(log.Skip(1), (entry, next) => (entry.Duration, Gap: (next.Date - entry.Date)!.Value.TotalHours)))
                .Where(each => each is { Duration: > 0, Gap: >= 24 }).Select(each => each.Duration > each.Gap + 24),
        ];
        if (overruns.Count(overrun => overrun) is > 1 and var count && 10 * count >= overruns.Length)
        {
            table.Times.DoubtUnit(Duration, Invariant($"read as hours, {count} events run on past their machine's next one; if the durations are minutes, add (min) to the header, or give {TableSetting.TimeUnit.Is("min", "TimeSpan.FromMinutes(1)")}."));
        }
    }

    private static void SettleUnit(Table table, double?[] elapsed)
    {
        (Row Row, double Given, double Hours)[] pairs =
        [
            .. table.Rows.Zip(elapsed, (row, hours) => (Row: row, Given: TableTimes.PlainNumber(table.Peek(row, Duration)) ?? 0, Hours: hours ?? 0))
                .Where(pair => pair is { Given: > 0, Hours: > 0 }),
        ];
        if (pairs.Length == 0)
        {
            return;
        }

        bool Agrees(TimeUnit unit) => 2 * pairs.Count(pair => Math.Abs(unit.ToHours(pair.Given) - pair.Hours) <= 0.1 * pair.Hours) > pairs.Length;
        TimeUnit? stated = table.Layout.Columns[Duration].Unit ?? (table.Options.TimeUnit is { } length ? TimeUnit.Lasting(length) : null);
        TimeUnit? shown = "h min s days".Split(' ').Select(name => TimeUnit.Named(name)!).FirstOrDefault(Agrees);
        if (stated is not null)
        {
            if (shown is not null && !Agrees(stated))
            {
                table.Warn(Duration, $"read in {stated.Name}, as stated, although the start and the finish of the events show it to be in {shown.Name}.");
            }
        }
        else if (shown is { IsHours: false } && (shown.Seconds < 3600 || pairs.Length > 2))
        {
            table.Times.Assume(Duration, shown);
            table.NoteOnce(Duration, $"the start and the finish of the events show it to be in {shown.Name}.");
        }
        else if (pairs.Where(pair => pair.Given > MostPeople * Math.Max(pair.Hours, 0.25)).ToArray() is [var (row, given, hours), ..] excess && 2 * excess.Length > pairs.Length)
        {
            table.FaultOnce(row, Duration, "unit", Invariant(
                $"{given} cannot be hours, since the event began and finished within {hours:0.##}; add the unit to the header, such as (min), or give {TableSetting.TimeUnit}."));
        }
    }

    private static double? ReadLength(Table table, Row row, double? elapsed)
    {
        double? given = table.Times.Hours(row, Duration);
        double? length = given ?? elapsed;
        if (length < 0)
        {
            table.Fault(row, given is null ? Finish : Duration, Invariant($"the event lasts {length} hours, but must last 0 or more."));
        }

        return length;
    }

    // A bare time of day is the next such time.
    private static DateTime? ReadFinish(Table table, Row row, DateTime began, Header? timesOfDay)
    {
        if (table.Read(row, Finish) is not { } cell)
        {
            return null;
        }

        // Whatever its header, a number is an Excel date if that falls near the beginning.
        if (TableTimes.PlainNumber(cell) is { } days && DateText.FromSerial(days + table.Layout.Sheet.DateShift) is { } serial && (serial - began).Duration().TotalDays < 366)
        {
            return table.Dates.WithTimeOfDay(row, Finish, serial, timesOfDay);
        }

        return TableTimes.ClockHours(cell) is <= 24 and var clock
            ? TableDates.At(began, clock < began.TimeOfDay.TotalHours - 1e-6 ? clock + 24 : clock)
            : table.Dates.WithTimeOfDay(row, Finish, table.Dates.Moment(row, Finish, asUtc: true).Date, timesOfDay);
    }
}
