using PmScheduling.Fitting;
using static PmScheduling.Files.FailureFields;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>An event log, or a list of events of one kind.</summary>
internal static class LogTable
{
    public static List<LogEvent> Read(Table table, EventKind? onlyKind, EventWords words, MachineNames machines)
    {
        if (!table.Has(FailureFields.Machine))
        {
            table.Note("no machine column, so all rows are taken for one machine; --column machine=HEADER names one.");
        }

        // Beside a date, "time" is the time of day or else the hour meter, which is the better measure of age.
        bool hasTimeOfDay = table.Has(Date) && table.Rows.Any(row => TableTimes.ClockHours(table.Peek(row, Time)) is not null)
            && table.Rows.All(row => table.Peek(row, Time) is var cell && (cell.IsEmpty || TableTimes.ClockHours(cell) <= 24));
        bool usesDate = !table.Has(Time) || hasTimeOfDay || (table.Has(Date) && !table.Layout.Chosen.ContainsKey(Time)
            && (table.Layout.Chosen.ContainsKey(Date) || table.Rows.All(row => table.Peek(row, Time).IsEmpty)));
        if (!usesDate && table.Has(Date) && !table.Layout.Chosen.ContainsKey(Time) && TimeUnit.Named(table.Layout.Columns[Time].Key)?.Seconds is not null)
        {
            table.Fault(table.Layout.HeaderRow, Time, "this could be the hour meter or the event's length; say which, with --column time=HEADER or --column duration=HEADER.");
        }

        Field when = usesDate ? Date : Time;
        List<LogEvent> events = [];
        List<string> passed = [];
        foreach (Row row in table.Rows)
        {
            if ((onlyKind ?? ReadKind(table, row, words)) is not { } kind)
            {
                passed.Add(Invariant($"{row.Number}"));
                continue;
            }

            (double? time, DateTime? date) = table.Times.Moment(row, when, asUtc: true);
            if (time is null && date is null)
            {
                table.Fault(row, when, $"{when.Name} is empty; give the hour-meter reading or the date of every event.");
            }

            events.Add(new LogEvent
            {
                Machine = machines.Read(table, row),
                Kind = kind,
                Time = time,
                Date = hasTimeOfDay && table.Read(row, Time) is { } clock ? date?.Date.AddSeconds(Math.Round(3600 * TableTimes.ClockHours(clock)!.Value)) : date,
                Duration = table.Times.Hours(row, Duration),
                Source = table.PlaceOf(row),
            });
        }

        if (passed.Count > 0)
        {
            table.Note($"rows passed over because their event is to be ignored: {Words.List(passed)}.");
        }

        return events;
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
