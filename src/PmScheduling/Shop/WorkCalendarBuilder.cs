namespace PmScheduling;

/// <summary>Describes one calendar for a <see cref="ProblemBuilder"/>. Values are checked when the problem is built.</summary>
public sealed class WorkCalendarBuilder
{
    private readonly List<Shift> shifts = [];
    private readonly List<TimeWindow> open = [];
    private readonly List<TimeWindow> closed = [];

    internal WorkCalendarBuilder()
    {
    }

    /// <summary>Adds a weekly shift. A calendar without any is open at all hours.</summary>
    /// <param name="from">When it begins.</param>
    /// <param name="to">When it ends; on the next day, if that is not after <paramref name="from"/>.</param>
    /// <param name="days">The days on which it begins.</param>
    /// <returns>This builder.</returns>
    public WorkCalendarBuilder Shift(TimeOnly from, TimeOnly to, params IEnumerable<DayOfWeek> days)
    {
        ArgumentNullException.ThrowIfNull(days);
        shifts.Add(new Shift { Days = [.. days], From = from, To = to });
        return this;
    }

    /// <inheritdoc cref="Shift(TimeOnly, TimeOnly, IEnumerable{DayOfWeek})"/>
    public WorkCalendarBuilder Shift(TimeOnly from, TimeOnly to, params DayOfWeek[] days) => Shift(from, to, days.AsEnumerable());

    /// <summary>Adds a shift on each day from Monday to Friday.</summary>
    /// <inheritdoc cref="Shift(TimeOnly, TimeOnly, IEnumerable{DayOfWeek})"/>
    public WorkCalendarBuilder Weekdays(TimeOnly from, TimeOnly to) =>
        Shift(from, to, DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Wednesday, DayOfWeek.Thursday, DayOfWeek.Friday);

    /// <summary>Adds open time beyond the shifts.</summary>
    /// <param name="from">When it begins, in hours or as a date.</param>
    /// <param name="to">When it ends.</param>
    /// <returns>This builder.</returns>
    public WorkCalendarBuilder Open(Moment from, Moment to)
    {
        open.Add(new TimeWindow(from, to));
        return this;
    }

    /// <summary>Adds closed time, which wins over all that is open.</summary>
    /// <inheritdoc cref="Open"/>
    public WorkCalendarBuilder Closed(Moment from, Moment to)
    {
        closed.Add(new TimeWindow(from, to));
        return this;
    }

    internal WorkCalendar Build(string id) => new() { Id = id, Weekly = shifts.Count == 0 ? null : shifts, Open = open, Closed = closed };
}
