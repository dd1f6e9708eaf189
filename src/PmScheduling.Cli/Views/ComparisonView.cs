namespace PmScheduling.Cli;

/// <summary>The methods side by side, best first, and those that gave no plan.</summary>
internal static class ComparisonView
{
    public static void Show(Terminal terminal, MethodComparison comparison)
    {
        terminal.Line(SummaryView.Title(comparison.Problem));
        SummaryView.Row(terminal, "objective", comparison.Objective.ToName());
        SummaryView.Row(terminal, "lower bound", Format.Value(comparison.LowerBound));

        bool showsRisk = comparison.Results.Any(result => result.Risk is not null);
        List<(string Header, Func<MethodResult, string> Cell)> columns =
        [
            ("method", result => result.Method.Name),
            ("value", result => Format.Value(result.Solution.Value)),
            ("gap", result => result.Solution.Status == SolutionStatus.Optimal ? "optimal" : Format.Percent(result.Solution.Gap)),
            ("saving", result => result.RelativeSaving is { } share ? Format.Percent(Math.Abs(share) < 1e-9 ? 0 : share) : ""),
            ("PMs", result => Format.Count(result.Solution.Plan.PmCount)),
            ("failures", result => Format.Rounded(result.Solution.Plan.ExpectedFailures)),
        ];

        // Under mean-makespan the value is the mean already, and more exactly.
        if (showsRisk && comparison.Objective != Objective.MeanMakespan)
        {
            columns.Add(("mean", result => result.Risk is { } risk ? Format.Time(risk.Mean) : ""));
        }

        if (showsRisk)
        {
            columns.Add(("p90", result => result.Risk is { } risk ? Format.Time(risk.P90) : ""));
        }

        columns.Add(("seconds", result => Format.Rounded(result.Solution.SolveTime.TotalSeconds)));
        var table = new TextTable(textColumns: 1, columns.Select(column => column.Header)) { DropOrder = ["seconds", "failures", "mean", "PMs"] };
        foreach (MethodResult result in comparison.Results)
        {
            table.Add(columns.Select(column => column.Cell(result)));
        }

        table.Show(terminal);
        terminal.Line("saving is against separate, which plans the jobs first and the PMs afterwards.");
        if (showsRisk)
        {
            terminal.Line("mean and p90 (90th percentile) say when the last job really ends, under random failures.");
        }

        foreach (Solution cut in comparison.Results.Select(result => result.Solution).Where(each => each.StopReason is StopReason.TimeLimit or StopReason.Cancelled))
        {
            SummaryView.Row(terminal, cut.Method, SummaryView.Describe(cut.StopReason));
        }

        ShowSkipped(terminal, comparison.Skipped);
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
