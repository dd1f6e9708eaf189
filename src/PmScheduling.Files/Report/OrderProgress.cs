namespace PmScheduling.Files;

/// <summary>Where a plan runs a job.</summary>
internal sealed record Placement(MachinePlan Machine, int Index)
{
    public PlanStep Step => Machine.Steps[Index];

    public Job Job => Step.Job!;
}

/// <summary>An order, by the operation that decides whether it is on time: its latest one, or else its last.</summary>
internal sealed record OrderEnd(string Name, int Operations, Placement Last);

/// <summary>Follows orders through a plan.</summary>
internal sealed class OrderProgress(Plan plan, OpenTime hours)
{
    public Dictionary<string, Placement> Places { get; } = plan.Machines
        .SelectMany(machine => machine.Steps.Select((_, index) => new Placement(machine, index)))
        .Where(place => place.Step.Kind == StepKind.Job)
        .ToDictionary(place => place.Job.Id);

    /// <summary>Late orders first, the latest at the top. A job without a label is an order of its own if it has a due date.</summary>
    public IEnumerable<OrderEnd> Orders => Places.Values
        .Where(place => place.Job.Order is not null || place.Job.Due is not null)
        .GroupBy(place => place.Job.Order ?? place.Job.Id)
        .Select(order => new OrderEnd(order.Key, order.Count(), order.MaxBy(place => (place.Step.Tardiness, place.Job.Due is not null, place.Step.End))!))
        .OrderByDescending(order => order.Last.Step.Tardiness)
        .ThenBy(order => order.Last.Step.End);

    /// <summary>
    /// Where the time went until an order ended, apart from its own work, the most first. It follows the chain of operations
    /// that each ended last before the next.
    /// </summary>
    public IEnumerable<(string Cause, double Time)> Holdups(OrderEnd order)
    {
        List<(string Cause, double Time)> found = [];
        for (Placement? place = order.Last; place is not null;)
        {
            Placement? input = place.Job.After.Select(id => Places[id]).MaxBy(each => each.Step.End);
            double arrived = input?.Step.End ?? 0;
            double rested = input is null ? 0 : arrived + place.Job.Lag;
            bool waitsForRelease = place.Job.Release > rested;
            found.Add(waitsForRelease ? ("until its release", place.Job.Release) : ("of lag between operations", rested - arrived));
            found.AddRange(Waits(place, Math.Max(rested, place.Job.Release)));
            place = waitsForRelease ? null : input;
        }

        return found.GroupBy(each => each.Cause, (cause, times) => (Cause: cause, Time: times.Sum(each => each.Time)))
            .Where(each => each.Time > 1e-3 * order.Last.Step.End)
            .OrderByDescending(each => each.Time);
    }

    private IEnumerable<(string Cause, double Time)> Waits(Placement place, double ready)
    {
        Machine machine = place.Machine.Machine;
        string name = Wording.Name(machine.Id);
        Core.Calendar calendar = hours.CalendarOf(machine);
        double Open(double from, double to) => OpenTime.Between(calendar, Math.Max(ready, from), to);

        yield return ("closed", place.Step.End - ready - Open(ready, place.Step.End));
        yield return ($"of expected repairs on {name}", place.Step.ExpectedRepairTime);
        yield return ($"until {name} is ready", Open(0, machine.Ready));
        for (int index = place.Index; index >= 0 && place.Machine.Steps[index].End > ready; index--)
        {
            PlanStep step = place.Machine.Steps[index];
            bool isOwn = step.Job == place.Job;
            string queue = $"behind other work on {name}";
            string idle = step.Kind == StepKind.Pm && machine.Crew is { } crew ? $"for the crew {Wording.Name(crew)}"
                : !isOwn ? queue
                : place.Job.Tools.Count > 0 ? $"for {Wording.Name(string.Join(" and ", place.Job.Tools))}"
                : "for a stretch long enough to run unbroken";
            yield return (idle, Open(index == 0 ? machine.Ready : place.Machine.Steps[index - 1].End, step.Start));
            if (index < place.Index)
            {
                yield return (step.Kind == StepKind.Pm ? $"of PM on {name}" : isOwn ? "of set-up" : queue, Open(step.Start, step.End));
            }
        }
    }
}
