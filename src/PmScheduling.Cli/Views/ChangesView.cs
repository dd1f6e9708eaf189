using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>How a new plan differs from the old one.</summary>
internal static class ChangesView
{
    private const int MostListed = 12;

    public static void Show(Terminal terminal, Replan replan)
    {
        Plan plan = replan.Solution.Plan;
        var times = new TimeFormat(plan);
        IReadOnlyList<(string Label, string Text)> rows = ChangeList.Rows(replan.Changes, plan.Problem.Start is null ? times.Time : times.Date, MostListed);
        terminal.Line();
        terminal.Line(rows.Count == 0 ? "Nothing changes: the old plan stands." : "What changed");
        foreach ((string label, string text) in rows)
        {
            SummaryView.Row(terminal, label, text);
        }

        if (Format.Value(replan.BestValue) != Format.Value(plan.Value))
        {
            SummaryView.Row(terminal, "price of calm", $"{Format.Percent((plan.Value / replan.BestValue) - 1)} above the best plan found, {Format.Value(replan.BestValue)}");
        }
    }
}
