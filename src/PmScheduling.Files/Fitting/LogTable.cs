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
        if (!table.Has(FailureFields.Machine))
        {
            table.Note("no machine column, so all rows are taken for one machine; --column machine=HEADER names one.");
        }

        // Beside a date, "time" is the time of day or else the hour meter, which is the better measure of age.
        bool timeIsClock = table.Has(Date) && table.Has(Time) && table.Dates.HoldsTimesOfDay(table.Layout.Columns[Time]);
        bool usesDate = !table.Has(Time) || timeIsClock || (table.Has(Date) && !table.Layout.Chosen.ContainsKey(Time)
            && (table.Layout.Chosen.ContainsKey(Date) || table.Rows.All(row => table.Peek(row, Time).IsEmpty)));
        if (!usesDate && table.Has(Date) && !table.Layout.Chosen.ContainsKey(Time) && TimeUnit.Named(table.Layout.Columns[Time].Key)?.Seconds is not null)
        {
            table.Fault(table.Layout.HeaderRow, Time, "this could be the hour meter or the event's length; say which, with --column time=HEADER or --column duration=HEADER.");
        }

        Field when = usesDate ? Date : Time;
        Header? timesOfDay = timeIsClock ? table.Layout.Columns[Time] : usesDate ? table.Dates.TimesOfDayFor(Date) : null;
        Header? finishTimes = table.Dates.TimesOfDayFor(Finish);

        // Whole days are too coarse to give the length of a repair.
        bool usesFinish = table.Has(Finish) && (finishTimes is not null || table.Rows.Exists(row => table.Peek(row, Finish) is var cell
            && (cell.Kind == CellKind.Clock || cell.Text.Contains(':', StringComparison.Ordinal))));
        List<LogEvent> events = [];
        List<string> passed = [];
        foreach (Row row in table.Rows)
        {
            if ((onlyKind ?? ReadKind(table, row, words)) is not { } kind)
            {
                passed.Add(Invariant($"{row.Number}"));
                continue;
            }

            (double? time, DateTime? date) = ReadMoment(table, row, when);
            date = table.Dates.WithTimeOfDay(row, when, date, timesOfDay);
            events.Add(new LogEvent
            {
                Machine = machines.Read(table, row),
                Kind = kind,
                Time = time,
                Date = date,
                Duration = ReadDuration(table, row, usesFinish ? date : null, finishTimes),
                Source = table.PlaceOf(row),
            });
        }

        if (passed.Count > 0)
        {
            table.Note($"rows passed over because their event is to be ignored: {Words.List(passed)}.");
        }

        return events;
    }

    private static (double? Time, DateTime? Date) ReadMoment(Table table, Row row, Field when)
    {
        (double? time, DateTime? date) = table.Dates.Moment(row, when, asUtc: true);
        if (time is null && date is null)
        {
            string other = when == Time && table.Has(Date) ? ", or go by the dates with --column time=" : "";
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

    private static double? ReadDuration(Table table, Row row, DateTime? began, Header? finishTimes)
    {
        double? given = table.Times.Hours(row, Duration);
        double? duration = given ?? (began is null ? null : (ReadFinish(table, row, began.Value, finishTimes) - began)?.TotalHours);
        if (duration < 0)
        {
            table.Fault(row, given is null ? Finish : Duration, Invariant($"the event lasts {duration} hours, but must last 0 or more."));
        }

        return duration;
    }

    // A bare time of day is the next such time.
    private static DateTime? ReadFinish(Table table, Row row, DateTime began, Header? timesOfDay)
    {
        if (table.Read(row, Finish) is not { } cell)
        {
            return null;
        }

        return TableTimes.ClockHours(cell) is <= 24 and var clock
            ? TableDates.At(began, clock < began.TimeOfDay.TotalHours - 1e-6 ? clock + 24 : clock)
            : table.Dates.WithTimeOfDay(row, Finish, table.Dates.Moment(row, Finish, asUtc: true).Date, timesOfDay);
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
            table.FaultOnce(row, Event, word, $"the event {quoted} is unknown; say what it is with --event failure={quoted}, or pm=, start=, end= or ignore= in place of failure=.");
        }

        return kind;
    }
}
