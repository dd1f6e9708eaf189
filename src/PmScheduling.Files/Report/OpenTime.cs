namespace PmScheduling.Files;

/// <summary>Questions about the hours of a plan's machines.</summary>
internal sealed class OpenTime(Problem problem)
{
    // Past this, single nights are too thin to see, and would only make the page large.
    private const int MostSpans = 1500;
    private const int MostParts = 40;

    public bool IsEverClosed => problem.CoreShop.Machines.Any(machine => !machine.Calendar.IsAlwaysOpen);

    public Core.Calendar CalendarOf(Machine machine, bool forPms = false) =>
        problem.CoreShop.Machines[problem.MachineIndex[machine.Id]] is var core && forPms ? core.PmCalendar : core.Calendar;

    public static double Between(Core.Calendar calendar, double from, double to) => to > from ? calendar.OpenTime(to) - calendar.OpenTime(from) : 0;

    public double ShareOpen(Machine machine, double from, double to, bool forPms) =>
        CalendarOf(machine, forPms) is { IsAlwaysOpen: false } calendar ? Between(calendar, from, to) / (to - from) : 1;

    /// <summary>The closed spans up to a time, or none if there are too many to draw.</summary>
    public static IEnumerable<(double From, double To)> Closed(Core.Calendar calendar, double until)
    {
        Core.Interval[] open = [.. calendar.Stretches(0, until).Take(MostSpans + 1)];
        return open.Length > MostSpans
            ? []
            : open.Select(each => each.Until).Prepend(0).Zip(open.Select(each => each.From).Append(until)).Where(gap => gap.Second > gap.First);
    }

    /// <summary>The stretches in which a step runs, or none if it never pauses or has too many to draw.</summary>
    public IReadOnlyList<Core.Interval> PartsOf(Machine machine, PlanStep step) =>
        CalendarOf(machine, step.Kind == StepKind.Pm).Stretches(step.Start, step.End).Take(MostParts + 1).ToArray() is { Length: > 1 and <= MostParts } parts
            ? parts
            : [];

    /// <summary>When a job's own work ends, if its repairs are all gathered after it.</summary>
    public double WorkEnd(Machine machine, PlanStep step) => Math.Min(step.End, CalendarOf(machine).Place(step.Start, step.Duration, 0).Until);
}
