namespace PmScheduling.Files;

/// <summary>One fitter's or one tool copy's row of the chart.</summary>
internal sealed record ResourceRow(string Name, string Caption, Core.Calendar? Hours, IReadOnlyList<Hold> Holds);

/// <summary>A step, from when it takes its fitter or its tools.</summary>
internal sealed record Hold(Machine Machine, PlanStep Step, double From);

internal static class ResourceRows
{
    private const int MostRows = 120;

    /// <summary>Crews first, then the tools that are in use, each with a row for every place that is ever taken at once.</summary>
    public static IReadOnlyList<ResourceRow> Of(Problem problem, Excerpt excerpt)
    {
        Hold[] holds =
        [
            .. excerpt.Machines
                .SelectMany(machine => machine.Steps.Select((step, index) => new Hold(
                    machine.Machine, step, index > 0 && machine.Steps[index - 1] is { Kind: StepKind.Setup } setup ? setup.Start : step.Start)))
                .OrderBy(hold => hold.From),
        ];
        ILookup<string?, Hold> pms = holds.Where(hold => hold.Step.Kind == StepKind.Pm).ToLookup(hold => hold.Machine.Crew);
        ILookup<string, Hold> uses = holds.Where(hold => hold.Step.Kind == StepKind.Job)
            .SelectMany(hold => hold.Step.Job!.Tools.Distinct().Select(tool => (Tool: tool, Hold: hold)))
            .ToLookup(each => each.Tool, each => each.Hold);
        Core.Calendar? HoursOf(MaintenanceCrew crew) =>
            problem.Calendars.FirstOrDefault(calendar => calendar.Id == crew.Calendar) is { } own ? CalendarMapping.ToCore(own, [], problem.Start) : null;

        return
        [
            .. problem.Crews.SelectMany(crew => Lanes(crew.Id, "crew", HoursOf(crew), pms[crew.Id]))
                .Concat(problem.Tools.Where(tool => uses.Contains(tool.Id)).SelectMany(tool => Lanes(tool.Id, "tool", null, uses[tool.Id])))
                .Take(MostRows),
        ];
    }

    private static IEnumerable<ResourceRow> Lanes(string id, string kind, Core.Calendar? hours, IEnumerable<Hold> holds)
    {
        List<List<Hold>> lanes = [[]];
        foreach (Hold hold in holds)
        {
            if (lanes.Find(lane => lane.Count == 0 || lane[^1].Step.End <= hold.From + 1e-9) is { } free)
            {
                free.Add(hold);
            }
            else
            {
                lanes.Add([hold]);
            }
        }

        return lanes.Select((lane, index) => new ResourceRow(id, lanes.Count == 1 ? kind : $"{kind}, {index + 1} of {lanes.Count}", hours, lane));
    }
}
