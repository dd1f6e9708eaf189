using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The plans of a trade-off, cheapest first, with the price of each step.</summary>
internal static class TradeoffView
{
    public static void Show(Terminal terminal, Tradeoff tradeoff)
    {
        terminal.Line(SummaryView.Title(tradeoff.Problem));
        var front = new TradeoffWording(tradeoff);
        TradeoffPoint? knee = front.Knee;
        string rate = $"per {front.Unit}";
        string Gain(TradeoffPoint point) =>
            $"{Format.Time(front.Gain(point))}{front.Words.Unit(tradeoff.Against)} {front.Better} than plan 1, and costs {Format.Time(front.Extra(point))} more";

        List<(string Header, Func<TradeoffPoint, string> Cell)> columns =
        [
            (tradeoff.Against.ToName(), point => Format.Time(point.Value)),
            ("cost", point => Format.Time(point.Cost)),
            ("gain", point => Format.Time(front.Gain(point))),
            ("extra", point => Format.Time(front.Extra(point))),
            (rate, point => point.MarginalCost is { } price ? Format.Time(price) : ""),
            ("PMs", point => Format.Count(point.Solution.Plan.PmCount)),
            ("failures", point => Format.Rounded(point.Solution.Plan.ExpectedFailures)),
        ];
        if (front.IsUncertain)
        {
            columns.Insert(2, ("mean cost", point => point.Solution.Plan.MeanValue is { } mean ? Format.Time(mean) : ""));
            columns.Insert(1, ("mean", point => point.MeanValue is { } mean ? Format.Time(mean) : ""));
        }

        if (front.Words.IsDated)
        {
            columns.Insert(1, ("ends", point => Format.Date(tradeoff.Problem.DateAt(point.Solution.Plan.Makespan))));
        }

        var table = new TextTable(textColumns: 1, ["plan", .. columns.Select(column => column.Header)]) { DropOrder = ["failures", "PMs", "ends", "mean cost", "mean", rate] };
        foreach ((int index, TradeoffPoint point) in tradeoff.Points.Index())
        {
            table.Add([Format.Count(index + 1) + (point == knee ? " knee" : ""), .. columns.Select(column => column.Cell(point))]);
        }

        table.Show(terminal);
        if (front.IsUncertain)
        {
            terminal.Line("The means are over random failures. The plans are chosen by their planned figures.");
        }

        if (tradeoff.Points.Count == 1)
        {
            terminal.Line($"No dearer plan was found that is {front.Better}, so there is nothing to trade.");
        }
        else
        {
            terminal.Line($"gain and extra are against plan 1. \"{rate}\" is the price of the step from the plan above.");
            if (knee is not null)
            {
                terminal.Line($"Plan {Format.Count(front.NumberOf(knee))} is the knee: it is {Gain(knee)}. That is {front.Bargain(knee)}.");
            }

            terminal.Line($"Plan {Format.Count(tradeoff.Points.Count)} is {Gain(tradeoff.Points[^1])}.");
        }

        terminal.Line(tradeoff.StopReason switch
        {
            StopReason.ProvedOptimal => "Proved: no plan at all beats any of these on both counts.",
            StopReason.Cancelled => "The search was interrupted; these are the best plans so far.",
            _ => "These are the best plans found; a longer --time-limit may find better ones.",
        });
    }
}
