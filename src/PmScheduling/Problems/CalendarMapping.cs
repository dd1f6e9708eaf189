namespace PmScheduling;

/// <summary>Makes the core's calendars. Machines with the same hours share one, which is how the core knows them alike.</summary>
internal sealed class CalendarMapping(ProblemParts parts)
{
    private readonly Dictionary<string, int> index = CoreMapping.IndexOf(parts.Calendars, calendar => calendar.Id);
    private readonly Dictionary<(string? Id, IReadOnlyList<TimeWindow> Downtime), Core.Calendar> made = [];

    public static Core.Calendar ToCore(WorkCalendar? calendar, IEnumerable<TimeWindow> downtime, DateTime? start)
    {
        Core.Interval[] Intervals(IEnumerable<TimeWindow> windows) =>
            [.. windows.Select(window => new Core.Interval(window.From.HoursFrom(start), window.To.HoursFrom(start)))];

        Core.Interval[]? shifts = calendar?.Weekly?.SelectMany(shift => shift.Days.Select(day => FirstShift(shift, day, start.GetValueOrDefault()))).ToArray();
        return Core.Calendars.create(CoreMapping.OptionOf(shifts), Intervals(calendar?.Open ?? []), Intervals([.. calendar?.Closed ?? [], .. downtime]));
    }

    public (Core.Calendar Work, Core.Calendar Pm) Of(Machine machine, MaintenanceCrew? crew) =>
        (Of(machine.Calendar, machine.Downtime), Of((machine.PmTime is null ? null : crew?.Calendar) ?? machine.Calendar, machine.Downtime));

    private static Core.Interval FirstShift(Shift shift, DayOfWeek day, DateTime start)
    {
        TimeSpan midnight = TimeSpan.FromDays(day - start.DayOfWeek) - start.TimeOfDay;
        TimeSpan overnight = TimeSpan.FromDays(shift.To <= shift.From ? 1 : 0);
        return new Core.Interval((midnight + shift.From.ToTimeSpan()).TotalHours, (midnight + overnight + shift.To.ToTimeSpan()).TotalHours);
    }

    private Core.Calendar Of(string? id, IReadOnlyList<TimeWindow> downtime)
    {
        if (!made.TryGetValue((id, downtime), out Core.Calendar? calendar))
        {
            made[(id, downtime)] = calendar = ToCore(id is null ? null : parts.Calendars[index[id]], downtime, parts.Start);
        }

        return calendar;
    }
}
