namespace PmScheduling.Cli;

/// <summary>The sizes of a crew side by side, and the one to choose.</summary>
internal static class CrewView
{
    public static void Show(Terminal terminal, CrewStudy study)
    {
        CrewSizeResult advised = study.Advised;
        MaintenanceCrew crew = advised.Crew.Crew;
        Plan plan = advised.Risk.Plan;
        var times = new TimeFormat(plan);
        void Row(string label, string text) => SummaryView.Row(terminal, label, text);

        ShowSizes(terminal, study, times);
        terminal.Line();
        terminal.Line(SummaryView.Title(plan.Problem));
        Row("crew", $"{crew.Id}, for the {(crew.Repairs ? "PMs and repairs" : "PMs")} of {Format.Count(study.MachineCount, "machine")}");
        Row("simulation", FormattableString.Invariant($"{Format.Count(advised.Risk.Runs, "run")} of each size's plan for {plan.Objective.ToName()}, seed {advised.Risk.Seed}"));
        if (study.Sizes.Count > 1)
        {
            Row("advice", string.Join(" ", Advice(study, times)));
        }

        if (BreakEven(study) is { } wage)
        {
            Row("wages", wage);
        }

        // With a fitter for every machine, all that is left to wait for is the start of their shift.
        if (study.Sizes[^1] is var most && most.Size >= study.MachineCount && crew.Calendar is not null && most.Crew.MeanWait > 0.005 * most.Risk.Mean)
        {
            Row("hours", $"Even with a fitter for each machine, a call waits {times.Time(most.Crew.MeanWait)} for the crew's hours. Only longer hours can shorten that.");
        }
    }

    private static void ShowSizes(Terminal terminal, CrewStudy study, TimeFormat times)
    {
        bool hasDueDates = study.Advised.Risk.Jobs.Any(job => job.Job.Due is not null);
        bool hasWages = study.Advised.Wages is not null;
        Plan plan = study.Advised.Risk.Plan;
        bool countsWear = plan.Objective == Objective.MeanCost;
        (string Header, bool IsShown, Func<CrewSizeResult, string> Cell)[] columns =
        [
            ("Fitters", true, size => Format.Count(size.Size)),
            ("Mean finish", true, size => times.Time(size.Risk.Mean)),
            ("90th percentile", true, size => times.Time(size.Risk.P90)),
            ("Late jobs", hasDueDates, size => Format.Fixed(size.Risk.Jobs.Sum(job => job.LateChance), 1)),
            ("Total tardiness", hasDueDates, size => times.Time(size.Risk.MeanTotalTardiness)),
            ("Total completion", plan.Objective == Objective.TotalCompletion && !hasWages, size => times.Time(size.Value)),
            ("Wait for a fitter", true, size => times.Time(size.Crew.MeanWait)),
            ("Utilisation", true, size => $"{Format.Fixed(100 * size.Crew.Utilisation, 1)}%"),
            (plan.Cost is null ? "Cost in hours" : "Cost", plan.Cost is not null || countsWear, size => Format.Rounded(size.Cost)),
            ("Cost with wages", hasWages, size => Format.Rounded(size.Value)),
        ];
        columns = Array.FindAll(columns, column => column.IsShown);
        var table = new TextTable(textColumns: 0, columns.Select(column => column.Header)) { DropOrder = ["Late jobs", hasWages ? "Cost" : "", "Utilisation"] };
        foreach (CrewSizeResult size in study.Sizes)
        {
            table.Add(columns.Select(column => column.Cell(size)));
        }

        table.Show(terminal);
        if (countsWear)
        {
            terminal.Line(plan.Cost is null ? "The cost is the weighted hours late, plus those of set-ups and upkeep." : "The cost includes the wear left behind.");
        }
    }

    private static IEnumerable<string> Advice(CrewStudy study, TimeFormat times)
    {
        CrewSizeResult advised = study.Advised;
        (CrewSizeResult? fewer, CrewSizeResult? more) = Neighbours(study);
        (string measure, Func<double, string> amount) = (advised.Wages, advised.Risk.Plan.Objective.Planned()) switch
        {
            (not null, _) => ("cost with wages", Format.Rounded),
            (_, Objective.TotalCost) => (advised.Risk.Cost is null ? "mean cost in hours" : "mean cost", Format.Rounded),
            (_, Objective.TotalTardiness) => ("mean total tardiness", times.Time),
            (_, Objective.TotalCompletion) => ("mean total completion", times.Time),
            _ => ("mean finish", (Func<double, string>)times.Time),
        };
        string Change(CrewSizeResult from, CrewSizeResult to) =>
            amount(Math.Abs(from.Value - to.Value)) is var change && change == amount(0) ? $"does not change the {measure}"
            : $"{(to.Value < from.Value ? "cuts" : "raises")} the {measure} by {change}{(from.Value > 0 ? $" ({Format.Fixed(100 * Math.Abs(1 - (to.Value / from.Value)), 1)}%)" : "")}";
        static string Step(CrewSizeResult from, CrewSizeResult to) => $"Going from {Format.Count(from.Size)} to {Format.Count(to.Size)}";

        bool mayNeedMore = more is null && advised.Size < study.MachineCount;
        yield return $"{(mayNeedMore ? "At least " : "")}{Format.Count(advised.Size, "fitter")}.";
        if (fewer is not null)
        {
            yield return $"{Step(fewer, advised)} {Change(fewer, advised)}.";
        }

        yield return more is not null ? $"{Step(advised, more)} {Change(advised, more)}, so one more stops paying at {Format.Count(advised.Size)}."
            : mayNeedMore ? "Try larger --sizes to see where one more stops paying."
            : "That is one for each machine, so one more would have nothing to do.";
        if (fewer is null && advised.Size > 1)
        {
            yield return "Fewer may do: try smaller --sizes.";
        }
    }

    private static (CrewSizeResult? Fewer, CrewSizeResult? More) Neighbours(CrewStudy study) =>
        (study.Sizes.LastOrDefault(each => each.Size < study.Advised.Size), study.Sizes.FirstOrDefault(each => each.Size > study.Advised.Size));

    /// <summary>Where there are costs but no wage, the wages at which the sizes next to the advised one cost the same.</summary>
    private static string? BreakEven(CrewStudy study)
    {
        if (study.Advised is not { Wages: null, Risk.Cost: not null } advised || study.Sizes.Count == 1)
        {
            return null;
        }

        static string? Limit(CrewSizeResult? from, CrewSizeResult? to) =>
            from is not null && to is not null
            && from.Cost - to.Cost is > 0 and var saved
            && (to.Size * to.Crew.MeanHours) - (from.Size * from.Crew.MeanHours) is > 0 and var hours
                ? $"Going to {Format.Count(to.Size)} pays if an hour on duty costs under {Format.Rounded(saved / hours)}. "
                : null;

        (CrewSizeResult? fewer, CrewSizeResult? more) = Neighbours(study);
        return $"Not in the cost. {Limit(fewer, advised)}{Limit(advised, more)}Give --wage to weigh them.";
    }
}
