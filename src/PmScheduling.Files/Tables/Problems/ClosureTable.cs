using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Holidays and stops: of some machines, of a calendar, or of the whole plant.</summary>
internal static partial class ClosureTable
{
    private static readonly Field From = new("from", FieldKind.Moment, "@closure-from");
    private static readonly Field To = new("to", FieldKind.Moment, "@closure-to");
    private static readonly Field Calendar = new("calendar", FieldKind.Text, "@closure-calendar");

    public static TableKind Kind { get; } =
        new("closures", "@closures-sheet", [From, To, Calendar, MachineColumns.Machines, MachineColumns.Group, RowStatus.Switch]) { Needs = [[From]], Labels = [From] };

    public static void Read(Table table, Machine[] machines, MachineIndex index, CalendarBook calendars)
    {
        RowStatus.ApplySwitch(table);
        (Header? fromTimes, Header? toTimes) = (table.Dates.TimesOfDayFor(From), table.Dates.TimesOfDayFor(To));
        List<(string Machine, TimeWindow Window)> stops = [];
        foreach (Row row in table.Rows)
        {
            (string? calendar, string[]? ids) = (table.Name(row, Calendar), MachineColumns.Read(table, row, index, mayNameNone: true));
            if (ReadWindow(table, row, ReadMoment(table, row, From, fromTimes), ReadMoment(table, row, To, toTimes)) is not { } window)
            {
                continue;
            }

            stops.AddRange((ids ?? []).Select(id => (id, window)));
            if (ids is null && !calendars.Close(calendar, window, machines))
            {
                table.FaultOnce(row, Calendar, calendar!, calendars.Unknown(calendar!));
            }
        }

        ILookup<string, TimeWindow> byMachine = stops.ToLookup(stop => stop.Machine, stop => stop.Window);
        for (int place = 0; place < machines.Length; place++)
        {
            machines[place] = machines[place] with { Downtime = [.. machines[place].Downtime, .. byMachine[machines[place].Id]] };
        }
    }

    /// <summary>The windows in one cell, such as "40-48; 2026-03-30 06:00 to 2026-03-30 14:00".</summary>
    public static TimeWindow[] ReadWindows(Table table, Row row, Field field)
    {
        (Moment, bool)? Parse(string text) =>
            DateText.Parse(text) is { } date && !(date.IsAmbiguous && table.Options.DateOrder is null) ? (date.Resolve(table.Options.DateOrder), !text.Contains(':', StringComparison.Ordinal))
            : NumberText.Parse(text).IsNumber && table.Times.Hours(row, field, new Cell(text)) is { } hours ? (hours, false)
            : null;
        TimeWindow? Window(string text)
        {
            if (Between().Split(text) is [var first, var last] && Parse(first) is { } from && Parse(last) is { } to)
            {
                return Join(table, row, field, from, to);
            }

            if (Parse(text) is (_, true) day)
            {
                return Join(table, row, field, day, day);
            }

            table.Fault(row, field, $"{Words.Quoted(text)} is no window; write it as 40-48 in hours, or as 2026-03-30 06:00 to 2026-03-30 14:00, with ; between several.");
            return null;
        }

        return [.. Words.Parts(table.Name(row, field) ?? "", ";|\n").Select(Window).OfType<TimeWindow>()];
    }

    private static (Moment At, bool IsDay)? ReadMoment(Table table, Row row, Field field, Header? times)
    {
        (double? hours, DateTime? date) = table.Dates.Moment(row, field, asUtc: false);
        return table.Dates.WithTimeOfDay(row, field, date, times) is { } exact ? (exact, table.Dates.IsWholeDay(row, field, exact, times)) : hours is { } given ? (given, false) : null;
    }

    private static TimeWindow? ReadWindow(Table table, Row row, (Moment At, bool IsDay)? from, (Moment At, bool IsDay)? to)
    {
        if (from is null || (to is null && !from.Value.IsDay))
        {
            table.Fault(row, from is null ? From : To, $"{(from is null ? "from" : "to")} is empty; give a date, or the hours from the start. Only a whole day needs no end.");
            return null;
        }

        // "2026-03-30 06:00" to "14:00".
        if (from.Value.At.Date is { } day && TableTimes.ClockHours(table.Peek(row, To)) is <= 24 and var clock)
        {
            to = (TableDates.At(day, clock <= day.TimeOfDay.TotalHours ? clock + 24 : clock), false);
        }

        return Join(table, row, table.Has(To) ? To : From, from.Value, to ?? from.Value);
    }

    // "24 to 26 December" includes the 26th.
    private static TimeWindow? Join(Table table, Row row, Field field, (Moment At, bool IsDay) from, (Moment At, bool IsDay) to)
    {
        Moment end = to.IsDay ? to.At.Date!.Value.AddDays(1) : to.At;
        if (to.IsDay && to.At != from.At)
        {
            table.NoteOnce(field, "a closure lasts to the end of a last day that has no time; add 00:00 to end it as that day begins.");
        }

        if ((from.At.Date ?? end.Date) is not null && table.Options.Start is null)
        {
            table.FaultOnce(row, field, "start", $"the closure has dates, but the plan has no start to count from; give {TableSetting.StartWithExample}.");
        }
        else if (end.HoursFrom(table.Options.Start) < from.At.HoursFrom(table.Options.Start) + (to.IsDay ? 1e-9 : 0))
        {
            table.Fault(row, field, $"it runs from {from.At} to {to.At}, and so ends before it begins; swap the two.");
        }
        else
        {
            return new TimeWindow(from.At, end);
        }

        return null;
    }

    // A bare dash parts two numbers, but not the pieces of a date.
    [GeneratedRegex(@"\s+(?:to|-)\s+|\s*(?:–|\.\.)\s*|(?<=^[0-9.,]+)-(?=[0-9.,]+$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Between();
}
