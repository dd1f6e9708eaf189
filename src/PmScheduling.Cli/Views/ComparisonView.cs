using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The methods side by side, best first, and those that gave no plan.</summary>
internal static class ComparisonView
{
    public static void Show(Terminal terminal, MethodComparison comparison)
    {
        terminal.Line(SummaryView.Title(comparison.Problem));
        SummaryView.Row(terminal, "objective", comparison.Objective.ToName());
        SummaryView.Row(terminal, "lower bound", Format.Value(comparison.LowerBound));

        Plan[] plans = [.. comparison.Results.Select(result => result.Solution.Plan)];
        bool showsRisk = comparison.Results.Any(result => result.Risk is not null);
        bool hasMeans = plans.Any(PlanMean.IsUncertain) && plans.All(plan => plan.MeanValue is not null);
        bool showsMean = hasMeans && !comparison.Objective.IsMean();
        bool hasUpkeep = comparison.Problem.Machines.Any(machine => machine.PmTime is not null);
        (string Header, bool IsShown, Func<MethodResult, string> Cell)[] columns =
        [
            ("method", true, result => result.Method.Name),
            ("value", true, result => Format.Value(result.Solution.Value)),
            ("gap", true, result => result.Solution.Status == SolutionStatus.Optimal ? "optimal" : Format.Percent(result.Solution.Gap)),
            ("mean", showsMean, result => Format.Time(result.Solution.Plan.MeanValue ?? 0)),
            ("saving", true, result => (hasMeans ? result.RelativeMeanSaving : result.RelativeSaving) is { } share ? Format.Percent(Math.Abs(share) < 1e-9 ? 0 : share) : ""),
            ("upkeep", hasUpkeep, result => Format.Time(result.Solution.Plan.Upkeep.Total)),
            ("PMs", true, result => Format.Count(result.Solution.Plan.PmCount)),
            ("failures", true, result => Format.Rounded(result.Solution.Plan.ExpectedFailures)),
            ("mean end", showsRisk && comparison.Objective.Planned() != Objective.Makespan, result => result.Risk is { } risk ? Format.Time(risk.Mean) : ""),
            ("p90", showsRisk, result => result.Risk is { } risk ? Format.Time(risk.P90) : ""),
            ("seconds", true, result => Format.Rounded(result.Solution.SolveTime.TotalSeconds)),
        ];
        columns = Array.FindAll(columns, column => column.IsShown);
        var table = new TextTable(textColumns: 1, columns.Select(column => column.Header)) { DropOrder = ["seconds", "failures", "mean end", "PMs", "upkeep"] };
        foreach (MethodResult result in comparison.Results)
        {
            table.Add(columns.Select(column => column.Cell(result)));
        }

        table.Show(terminal);
        string?[] legend =
        [
            "saving is against separate, which plans the jobs first and the PMs afterwards.",
            showsMean ? "mean is the objective's mean under random failures, and the saving compares these means." : null,
            hasUpkeep && plans is [var first, ..] ? $"upkeep is the {(first.Upkeep.IsInHours ? "time" : "cost")} of PMs and repairs, plus the wear left behind." : null,
            showsRisk ? "p90 is the time by which the last job really ends, nine times in ten." : null,
        ];
        foreach (string line in legend.OfType<string>())
        {
            terminal.Line(line);
        }

        ShowWorse(terminal, comparison);
        foreach (Solution cut in comparison.Results.Select(result => result.Solution).Where(each => each.StopReason is StopReason.TimeLimit or StopReason.Cancelled))
        {
            SummaryView.Row(terminal, cut.Method, SummaryView.Describe(cut.StopReason));
        }

        ShowSkipped(terminal, comparison.Skipped);
    }

    /// <summary>What the best of the other methods gives up against separate.</summary>
    private static void ShowWorse(Terminal terminal, MethodComparison comparison)
    {
        if (comparison.Results.FirstOrDefault(each => each.Method != SolveMethod.Separate) is { } best
            && comparison.Results.FirstOrDefault(each => each.Method == SolveMethod.Separate) is { } separate)
        {
            Plan plan = best.Solution.Plan;
            var saving = new Saving(new Outlook(plan, best.Risk), new Outlook(separate.Solution.Plan, separate.Risk), plan.Objective);
            if (saving.Worse(new Wording(plan.Problem, plan.Makespan)) is [_, ..] worse)
            {
                terminal.Line($"{best.Method.Name} is worse than separate in {string.Join("; ", worse.Select(each => each.Text))}.");
            }
        }
    }

    private static void ShowSkipped(Terminal terminal, IReadOnlyList<SkippedMethod> skipped)
    {
        if (skipped.Count > 0)
        {
            terminal.Line();
            terminal.Line("Not run");
        }

        foreach (var alike in skipped.GroupBy(each => string.Join('\n', each.Reasons)))
        {
            terminal.Line(string.Join(", ", alike.Select(each => each.Method.Name)));
            foreach (string reason in alike.First().Reasons)
            {
                terminal.Line($"  {reason}");
            }
        }
    }
}
