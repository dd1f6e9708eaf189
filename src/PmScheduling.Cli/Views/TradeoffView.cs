using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The plans of a trade-off, cheapest first, with the price of each step.</summary>
internal static class TradeoffView
{
    public static void Show(Terminal terminal, Tradeoff tradeoff)
    {
        terminal.Line(SummaryView.Title(tradeoff.Problem));
        TradeoffPoint cheapest = tradeoff.Points[0], soonest = tradeoff.Points[^1];
        bool isDated = tradeoff.Problem.Start is not null, isMakespan = tradeoff.Against == Objective.Makespan;
        string gain = isMakespan ? "sooner" : "less late";
        (double amount, string step) = TradeoffReport.Step(tradeoff);
        List<(string Header, Func<TradeoffPoint, string> Cell)> columns =
        [
            (tradeoff.Against.ToName(), point => Format.Time(point.Value)),
            ("cost", point => Format.Time(point.Cost)),
            ("extra", point => Format.Time(point.Cost - cheapest.Cost)),
            (step, point => point.MarginalCost is { } rate ? Format.Time(amount * rate) : ""),
            ("PMs", point => Format.Count(point.Solution.Plan.PmCount)),
            ("failures", point => Format.Rounded(point.Solution.Plan.ExpectedFailures)),
        ];
        if (isDated)
        {
            columns.Insert(1, ("ends", point => Format.Date(tradeoff.Problem.DateAt(point.Solution.Plan.Makespan))));
        }

        var table = new TextTable(textColumns: 1, ["plan", .. columns.Select(column => column.Header)]) { DropOrder = ["failures", "PMs", "extra", "ends"] };
        foreach ((int index, TradeoffPoint point) in tradeoff.Points.Index())
        {
            table.Add([Format.Count(index + 1), .. columns.Select(column => column.Cell(point))]);
        }

        table.Show(terminal);
        if (tradeoff.Points.Count == 1)
        {
            terminal.Line($"No dearer plan was found that is {gain}, so there is nothing to trade.");
        }
        else
        {
            terminal.Line($"extra is over the cheapest plan. \"{step}\" is what that costs, at the rate from the plan above.");
            terminal.Line($"Plan {Format.Count(tradeoff.Points.Count)} is {Format.Time(cheapest.Value - soonest.Value)}{(isDated ? " h" : "")} {gain} than plan 1, "
                + $"and costs {Format.Time(soonest.Cost - cheapest.Cost)} more.");
        }

        terminal.Line(tradeoff.StopReason switch
        {
            StopReason.ProvedOptimal => "Proved: no plan at all beats any of these on both counts.",
            StopReason.Cancelled => "The search was interrupted; these are the best plans so far.",
            _ => "These are the best plans found; a longer --time-limit may find better ones.",
        });
    }
}
