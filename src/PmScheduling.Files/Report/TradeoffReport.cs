using System.Text;

namespace PmScheduling.Files;

/// <summary>Makes the HTML page of a trade-off: a chart and a table, in one file with no script. Every member is thread-safe.</summary>
public static class TradeoffReport
{
    /// <summary>Writes the page, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="tradeoff">The plans.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Tradeoff tradeoff)
    {
        byte[] page = Encoding.UTF8.GetBytes(ToHtml(tradeoff));
        OutputFile.Write(path, stream => stream.Write(page));
    }

    /// <summary>Writes the page to a stream without blocking on it, as UTF-8, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="tradeoff">The plans.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, Tradeoff tradeoff, CancellationToken cancellationToken = default) =>
        OutputStream.WriteAsync(stream, buffer => buffer.Write(Encoding.UTF8.GetBytes(ToHtml(tradeoff))), cancellationToken);

    /// <summary>The page as text.</summary>
    /// <param name="tradeoff">The plans.</param>
    /// <returns>A whole HTML page.</returns>
    public static string ToHtml(Tradeoff tradeoff)
    {
        ArgumentNullException.ThrowIfNull(tradeoff);
        var front = new TradeoffWording(tradeoff);
        string measure = Wording.Label(tradeoff.Against).ToLowerInvariant();
        string title = Wording.Name(tradeoff.Problem.Name ?? (tradeoff.Against == Objective.Makespan ? "What sooner costs" : "What less lateness costs"));
        string proof = tradeoff.StopReason == StopReason.ProvedOptimal
            ? "No plan at all beats any of these on both counts."
            : "These are the best plans found; a longer search may find better ones.";
        string columns = $" The gain and the extra cost are against plan 1. The price per {front.Unit} is for the step from the plan above.";
        string knee = front.Knee is null ? "" : $" Past the knee, the ringed dot, each further {front.Unit} costs more on average.";
        return Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{Markup.Trusted(ReportAssets.Styles)}{Markup.Trusted(TradeoffChart.Styles)}</style>
            </head>
            <body>
            <header><div><div><p class="kicker">Cost against {measure}</p><h1>{title}</h1>
            <p>{Wording.Count(tradeoff.Problem.Jobs.Count, "job")} on {Wording.Count(tradeoff.Problem.Machines.Count, "machine")}</p></div></div></header>
            <main>
            <dl class="figures">{Figures(front)}</dl>
            {Markup.If(tradeoff.Points.Count > 1, $"""<section><h2>Cost against {measure}</h2><p class="note">Each dot is a plan. Lower is cheaper, and further left is {front.Better}.{knee}</p>{TradeoffChart.Render(front)}</section>""")}
            <section><h2>The plans</h2><p class="note">{proof}{(tradeoff.Points.Count > 1 ? columns : "")}</p>{Table(front)}</section>
            </main>
            <footer>Made with PmScheduling. PM is preventive maintenance. Costs and times include each job's expected repairs, so real ones will differ; the averages are over random failures.</footer>
            </body>
            </html>

            """).ToString();
    }

    private static Markup Figures(TradeoffWording front)
    {
        static Markup Figure(string label, string value, string note, string tone = "") =>
            $"""<div><dt>{label}</dt><dd class="value {tone}">{value}</dd><dd class="note">{note}</dd></div>""";

        Markup Gain(string label, TradeoffPoint point, string remark = "", string tone = "") => Figure(
            $"{label}: plan {Wording.Count(front.NumberOf(point))}",
            $"{front.Words.Value(front.Against, front.Gain(point))} {front.Better}",
            $"for {Wording.Money(front.Extra(point))} more{remark}",
            tone);

        TradeoffPoint cheapest = front.Points[0];
        string value = $"{Wording.Label(front.Against).ToLowerInvariant()} {front.Words.Value(front.Against, cheapest.Value)}";
        return front.Points.Count == 1
            ? Figure($"The cheapest and the {front.Best} plan", Wording.Money(cheapest.Cost), value)
            : Markup.Of($"""
                {Figure("The cheapest: plan 1", Wording.Money(cheapest.Cost), value)}
                {(front.Knee is { } knee ? Gain("The knee", knee, $". That is {front.Bargain(knee)}", "good") : Markup.None)}
                {Gain($"The {front.Best}", front.Points[^1])}
                """);
    }

    private static Markup Table(TradeoffWording front)
    {
        Wording words = front.Words;
        TradeoffPoint? knee = front.Knee;
        return DataTable.Render(
            [
                new("Plan", point => $"Plan {Wording.Count(front.NumberOf(point))}{(point == knee ? ", the knee" : "")}", IsName: true),
                new(Wording.Label(front.Against), point => words.Value(front.Against, point.Value)),
                front.IsUncertain ? new($"{Wording.Label(front.Against)}, on average", point => point.MeanValue is { } mean ? words.Value(front.Against, mean) : "") : null,
                words.IsDated ? new("Ends", point => words.ShortTime(point.Solution.Plan.Makespan)) : null,
                new("Cost", point => Wording.Money(point.Cost)),
                front.IsUncertain ? new("Cost, on average", point => point.Solution.Plan.MeanValue is { } mean ? Wording.Money(mean) : "") : null,
                new("Gain", point => point.MarginalCost is null ? "" : words.Value(front.Against, front.Gain(point))),
                new("Extra cost", point => point.MarginalCost is null ? "" : Wording.Money(front.Extra(point))),
                new($"Per {front.Unit}", point => point.MarginalCost is { } rate ? Wording.Money(rate) : ""),
                new("PMs", point => Wording.Count(point.Solution.Plan.PmCount)),
                new("Expected failures", point => Wording.Number(point.Solution.Plan.ExpectedFailures)),
            ],
            front.Points,
            isLead: point => point == knee);
    }
}
