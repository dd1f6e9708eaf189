using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Working hours that are spread over columns of the machine's own row.</summary>
internal static class MachineHours
{
    private static readonly TimeOnly Morning = new(6, 0);
    private static readonly Field From = new("shiftStart", FieldKind.Text, "@machine-shift-start") { IsSecondary = true, Fits = HoldsTimes };
    private static readonly Field To = new("shiftEnd", FieldKind.Text, "@machine-shift-end") { IsSecondary = true, Fits = HoldsTimes };
    private static readonly Field Length = new("hoursPerDay", FieldKind.Number, "@machine-hours-per-day") { IsSecondary = true, Fits = (_, sample) => sample.Cells.All(cell => cell.Shape == CellShape.Empty || TableTimes.PlainNumber(cell) is > 0 and <= 24) };

    // Under a bare "Days", a number may count anything.
    private static readonly Field Days = new("shiftDays", FieldKind.Text, "@machine-shift-days")
    {
        IsSecondary = true,
        Fits = (header, sample) => sample.Cells.Count == 0 || sample.Most(cell => DaysIn(cell) is not null && (TimeUnit.Named(header.Key)?.Seconds is null || TableTimes.PlainNumber(cell) is null)),
    };

    public static Field[] Fields => [Days, From, To, Length];

    /// <summary>The shift that a row gives, under a name that spells it out; null if the row gives none.</summary>
    /// <param name="table">The machine list.</param>
    /// <param name="row">A machine's row.</param>
    /// <param name="hasShifts">Whether a table of shifts says more than a mere number of hours or days can.</param>
    public static WorkCalendar? Read(Table table, Row row, bool hasShifts)
    {
        bool IsGiven(Field field) => table.Peek(row, field).Shape != CellShape.Empty;
        if (Array.Find(Fields, IsGiven) is not { } given || (hasShifts && !IsGiven(From) && !IsGiven(To)))
        {
            return null;
        }

        Array.ForEach(Fields, table.Account.Use);
        if (table.Options.Start is null)
        {
            table.Warn(given, $"the machines' hours have no effect, since the plan has no start to say which day it is; give {TableSetting.StartWithExample}.");
            return null;
        }

        TimeSpan? length = table.Number(row, Length) is { } hours ? TimeSpan.FromHours(Math.Clamp(hours, 0, 25)) : null;
        if (length <= TimeSpan.Zero || length > TimeSpan.FromDays(1))
        {
            table.Fault(row, Length, $"{Length.Name} is {table.Peek(row, Length).Text}, but must be above 0 and at most 24.");
        }

        if (length is not null && !IsGiven(From) && !IsGiven(To))
        {
            table.NoteOnce(Length, $"these hours begin at 06:00; a column {From.Name} gives another time.");
        }

        TimeOnly? end = IsGiven(To) || (IsGiven(From) && length is null) ? CalendarBook.ReadTime(table, row, To) : null;
        TimeOnly from = IsGiven(From) || (end is not null && length is null) ? CalendarBook.ReadTime(table, row, From)
            : length is null ? TimeOnly.MinValue
            : end?.Add(-length.Value) ?? Morning;
        TimeOnly to = end ?? from.Add(length ?? TimeSpan.Zero);
        if (length is not null && Math.Abs(((to - from).TotalHours is > 0 and var open ? open : 24) - length.Value.TotalHours) > 0.01)
        {
            table.Ask(Length, "it differs from the time between the shift's start and its end, which holds; to stop for breaks, give a table of shifts.");
        }

        Cell days = IsGiven(Days) ? table.Peek(row, Days) : new Cell(table.Decide(Question.WorkingDays, "daily", given,
            $"no column gives the working days, so these hours hold on all seven; add a column {Days.Name}, or give {Question.WorkingDays.Giving("mon-fri")}."));
        if (DaysIn(days) is not { } week)
        {
            table.Fault(row, Days, $"{Days.Name} is {Words.Quoted(days.Text)}, but must be days of the week, such as Mon-Fri, or how many they are.");
            return null;
        }

        string name = Invariant($"{string.Join(',', week.Select(day => day.ToString()[..3]))} {from:HH:mm}-{to:HH:mm}");
        return new WorkCalendar { Id = name, Weekly = [new Shift { Days = week, From = from, To = to }] };
    }

    // A lone number counts the days, from Monday.
    private static DayOfWeek[]? DaysIn(Cell cell) => ShiftText.Days(TableTimes.PlainNumber(cell) is >= 1 and <= 7 and var count && count % 1 == 0 ? Invariant($"1-{count}") : cell.Text);

    // Under a bare "Start", a number may be the hour from which the machine is free.
    private static bool HoldsTimes(Header header, ColumnSample sample) =>
        sample.Cells.Count == 0 || sample.Most(cell => ShiftText.TimeOfDay(cell) is not null
            && (TableTimes.PlainNumber(cell) is null || header.Key.StartsWith("shift", StringComparison.Ordinal) || !Vocabulary.Has("from to @shift-from @shift-to", header.Key)));
}
