using PmScheduling.Fitting;
using static PmScheduling.Files.FailureFields;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>An event log, or a list of events of one kind.</summary>
internal static class LogTable
{
    // Over a thousand years. A larger "timestamp" counts seconds from some epoch.
    private const double MostHours = 1e7;

    public static List<LogEvent> Read(Table table, EventKind? onlyKind, EventWords words, MachineNames machines)
    {
        EventKind? KindOf(Row row) => onlyKind ?? words.Find(table.Peek(row, Event).Text).Kind;
        LeaveOutUndone(table, KindOf);
        table.LeaveOut(row => onlyKind is null && ReadKind(table, row, words) is null ? $"the event {Words.Quoted(table.Peek(row, Event).Text)} is to be ignored" : null);
        LogColumns.CheckMachines(table);

        // Beside a date, "time" is the time of day or else the hour meter, which is the better measure of age.
        bool timeIsClock = table.Has(Date) && table.Has(Time) && table.Dates.HoldsTimesOfDay(table.Layout.Columns[Time]);
        bool usesDate = !table.Has(Time) || timeIsClock || (table.Has(Date) && !table.Layout.Chosen.ContainsKey(Time)
            && (table.Layout.Chosen.ContainsKey(Date) || table.Rows.All(row => table.Peek(row, Time).IsEmpty)));
        if (!usesDate && table.Has(Date))
        {
            HourMeter.Check(table);
        }

        if (usesDate && !timeIsClock)
        {
            table.Drop(Time);
        }

        Field when = usesDate ? Date : Time;
        Header? timesOfDay = timeIsClock ? table.Layout.Columns[Time] : usesDate ? table.Dates.TimesOfDayFor(Date) : null;
        (double? Time, DateTime? Date)[] moments = [.. table.Rows.Select(row => ReadMoment(table, row, when))];
        DateTime?[] dates = [.. table.Rows.Zip(moments, (row, moment) => table.Dates.WithTimeOfDay(row, when, moment.Date, timesOfDay))];
        double?[] lengths = EventLengths.Read(table, dates);
        List<LogEvent> events =
        [
            .. table.Rows.Select((row, index) => new LogEvent
            {
                Machine = machines.Read(table, row),
                Kind = KindOf(row)!.Value,
                Time = moments[index].Time,
                Date = dates[index],
                Duration = lengths[index],
                Source = table.PlaceOf(row),
            }),
        ];
        EventLengths.CheckOverlaps(table, events);
        return events;
    }

    // A PM counts once it is done. A failure has happened whether or not its repair is done, unless its report was cancelled.
    private static void LeaveOutUndone(Table table, Func<Row, EventKind?> kindOf)
    {
        bool IsCancelled(Row row) => (RowStatus.Of(table.Layout.Columns[Status].Key) ?? RowStatus.Of(table.Peek(row, Status).Text)) is Standing.Cancelled;

        RowStatus.Apply(table, Status, standing => standing is Standing.Done or Standing.Up or Standing.Down, exempt: row => kindOf(row) is not (EventKind.Pm or null) && !IsCancelled(row));
    }

    private static (double? Time, DateTime? Date) ReadMoment(Table table, Row row, Field when)
    {
        (double? time, DateTime? date) = table.Dates.Moment(row, when, asUtc: true);
        if (time is null && date is null)
        {
            string other = when == Time && table.Has(Date) ? $", or go by the dates with {TableSetting.Column("time", "")}" : "";
            table.Fault(row, when, $"{when.Name} is empty; give the hour-meter reading or the date of every event{other}.");
        }
        else if (time < 0)
        {
            table.Fault(row, when, Invariant($"{when.Name} is {time}, but must be 0 or more."));
        }
        else if (when == Date && time > MostHours)
        {
            table.FaultOnce(row, when, "epoch", Invariant($"{time} is neither a date nor an hour-meter reading; write dates as 2026-03-30 06:00."));
        }

        return (time, date);
    }

    private static EventKind? ReadKind(Table table, Row row, EventWords words)
    {
        if (table.Text(row, Event) is not { } word)
        {
            table.Fault(row, Event, "event is empty; write failure, pm, start or end.");
            return null;
        }

        (bool isKnown, EventKind? kind) = words.Find(word);
        if (!isKnown)
        {
            string quoted = Words.Quoted(word);
            table.FaultOnce(row, Event, word, $"the event {quoted} is unknown; say what it is with {TableSetting.Event("failure", EventKind.Failure, quoted)}, or {Setting.Choose("pm=, start=, end= or ignore= in place of failure=", "another kind, or null to pass it over")}.");
        }

        return kind;
    }
}
