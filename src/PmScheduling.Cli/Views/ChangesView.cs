namespace PmScheduling.Cli;

/// <summary>How a new plan differs from the old one.</summary>
internal static class ChangesView
{
    private const int MostListed = 12;

    public static void Show(Terminal terminal, Replan replan)
    {
        PlanChanges changes = replan.Changes;
        Plan plan = replan.Solution.Plan;
        var times = new TimeFormat(plan);
        string When(double? time) => plan.Problem.Start is null ? times.Time(time ?? 0) : times.Date(time ?? 0);
        IEnumerable<string> Pms(Func<PmChange, bool> kind, Func<PmChange, string> when) => changes.Pms.Where(kind).Select(pm => $"{pm.MachineId} {when(pm)}");

        (string Label, string[] Items)[] rows =
        [
            ("new", [.. changes.New]),
            ("gone", [.. changes.Gone]),
            ("moved", [.. changes.Moved.Select(move => $"{move.JobId} ({move.From} to {move.To})")]),
            ("reordered", [.. changes.Reordered]),
            ("newly late", [.. changes.NewlyLate]),
            ("PMs added", [.. Pms(pm => pm.OldStart is null, pm => $"at {When(pm.NewStart)}")]),
            ("PMs dropped", [.. Pms(pm => pm.NewStart is null, pm => $"at {When(pm.OldStart)}")]),
            ("PMs shifted", [.. Pms(pm => pm is { OldStart: not null, NewStart: not null }, pm => $"from {When(pm.OldStart)} to {When(pm.NewStart)}")]),
        ];

        terminal.Line();
        terminal.Line(rows.All(row => row.Items.Length == 0) ? "Nothing changes: the old plan stands." : "What changed");
        foreach ((string label, string[] items) in rows.Where(row => row.Items.Length > 0))
        {
            string more = items.Length > MostListed ? $" and {Format.Count(items.Length - MostListed)} more" : "";
            SummaryView.Row(terminal, label, $"{Format.Count(items.Length)}: {string.Join(", ", items.Take(MostListed))}{more}");
        }

        if (Format.Value(replan.BestValue) != Format.Value(plan.Value))
        {
            SummaryView.Row(terminal, "price of calm", $"{Format.Percent((plan.Value / replan.BestValue) - 1)} above the best plan found, {Format.Value(replan.BestValue)}");
        }
    }
}
