namespace PmScheduling;

/// <summary>The errors for a plan with a step past the end of its calendar. Only a proof may say that no plan fits.</summary>
internal static class NoRoom
{
    private const string Fix = "add weekly shifts or a longer open window";

    public static InvalidInputException InGivenPlan(Problem problem, Core.TimedStep[][] timed) =>
        Fault(problem, timed, step => $"its calendar has no room left for {step}; {Fix}.");

    /// <summary>The outcome's plan, which must fit the calendars.</summary>
    /// <param name="problem">The problem that was searched.</param>
    /// <param name="outcome">What the search found and proved.</param>
    /// <param name="canSearchLonger">Whether more time could have found a plan.</param>
    public static Core.Plan PlanOf(Problem problem, Core.Outcome outcome, bool canSearchLonger = true) =>
        Core.Timeline.hasRoom(problem.CoreShop, outcome.Plan)
            ? outcome.Plan
            : throw Fault(problem, Core.Timeline.ofPlan(problem.CoreShop, outcome.Plan), step => double.IsPositiveInfinity(outcome.LowerBound)
                ? $"its calendar has no room left for {step}, and it is proved that no plan fits the calendars; {Fix}."
                : $"no plan that fits the calendars was found, though one may exist: {step} was left over; {(canSearchLonger ? "allow more time" : "use the method auto")}, or {Fix}.");

    private static InvalidInputException Fault(Problem problem, Core.TimedStep[][] timed, Func<string, string> describe)
    {
        (int index, Core.TimedStep first) = timed.SelectMany((steps, machine) => steps.Select(step => (Machine: machine, Step: step)))
            .Where(each => each.Step.End >= Core.Calendar.End && !CalendarOf(problem.CoreShop.Machines[each.Machine], each.Step).IsAlwaysOpen)
            .MinBy(each => each.Step.Taken);
        return new InvalidInputException(
            $"machine \"{problem.Machines[index].Id}\"", describe(first.Item == Core.Item.Pm ? "a PM" : $"job \"{problem.Jobs[first.Item].Id}\""));
    }

    private static Core.Calendar CalendarOf(Core.Machine machine, Core.TimedStep step) => step.Item == Core.Item.Pm ? machine.PmCalendar : machine.Calendar;
}
