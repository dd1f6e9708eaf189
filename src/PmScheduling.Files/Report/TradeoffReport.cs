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
        var words = new Wording(tradeoff.Problem, tradeoff.Points.Max(point => point.Solution.Plan.Makespan));
        string title = Wording.Name(tradeoff.Problem.Name ?? (tradeoff.Against == Objective.Makespan ? "What sooner costs" : "What less lateness costs"));
        string proof = tradeoff.StopReason == StopReason.ProvedOptimal
            ? "No plan at all beats any of these on both counts."
            : "These are the best plans found; a longer search may find better ones.";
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
            <header><div><div><p class="kicker">Cost against {Measure(tradeoff)}</p><h1>{title}</h1>
            <p>{Wording.Count(tradeoff.Problem.Jobs.Count, "job")} on {Wording.Count(tradeoff.Problem.Machines.Count, "machine")}</p></div></div></header>
            <main>
            {Figures(tradeoff, words)}
            {Markup.If(tradeoff.Points.Count > 1, $"""<section><h2>Cost against {Measure(tradeoff)}</h2><p class="note">Each dot is a plan. Lower is cheaper, and further left is {Gain(tradeoff)}.</p><div class="scroll">{TradeoffChart.Render(tradeoff, words)}</div></section>""")}
            <section><h2>The plans</h2><p class="note">{proof}</p>{Table(tradeoff, words)}</section>
            </main>
            <footer>Made with PmScheduling. PM is preventive maintenance. Costs and times include each job's expected repairs, so real ones will differ.</footer>
            </body>
            </html>

            """).ToString();
    }

    /// <summary>How much less of the value a price is quoted for, and its name.</summary>
    internal static (double Amount, string Name) Step(Tradeoff tradeoff) => (tradeoff.Against, tradeoff.Problem.Start) switch
    {
        (Objective.Makespan, not null) => (24, "a day sooner"),
        (Objective.Makespan, null) => (1, "one unit sooner"),
        (_, not null) => (1, "an hour less late"),
        _ => (1, "one unit less late"),
    };

    private static string Measure(Tradeoff tradeoff) => Wording.Label(tradeoff.Against).ToLowerInvariant();

    private static string Gain(Tradeoff tradeoff) => tradeoff.Against == Objective.Makespan ? "sooner" : "less late";

    private static Markup Figures(Tradeoff tradeoff, Wording words)
    {
        static Markup Figure(string label, double cost, string note) =>
            $"""<div><dt>{label}</dt><dd class="value">{Wording.Money(cost)}</dd><dd class="note">{note}</dd></div>""";

        TradeoffPoint cheapest = tradeoff.Points[0], soonest = tradeoff.Points[^1];
        string best = tradeoff.Against == Objective.Makespan ? "Soonest" : "Least late";
        if (tradeoff.Points.Count == 1)
        {
            return $"""<dl class="figures">{Figure($"Cheapest and {best.ToLowerInvariant()} plan", cheapest.Cost, $"{Measure(tradeoff)} {words.Span(cheapest.Value)}")}</dl>""";
        }

        (double amount, string step) = Step(tradeoff);
        double gain = cheapest.Value - soonest.Value;
        return $"""
            <dl class="figures">{Figure("Cheapest plan", cheapest.Cost, $"{Measure(tradeoff)} {words.Span(cheapest.Value)}")}
            {Figure($"{best} plan", soonest.Cost, $"{words.Span(gain)} {Gain(tradeoff)}, for {Wording.Money(soonest.Cost - cheapest.Cost)} more")}
            {Figure($"Cost of {step}", amount * (soonest.Cost - cheapest.Cost) / gain, $"on average, over those {words.Span(gain)}")}</dl>
            """;
    }

    private static Markup Table(Tradeoff tradeoff, Wording words)
    {
        (double amount, string step) = Step(tradeoff);
        List<TradeoffPoint> points = [.. tradeoff.Points];
        return DataTable.Render<TradeoffPoint>(
            [
                new("Plan", point => Wording.Count(points.IndexOf(point) + 1), IsName: true),
                new(Wording.Label(tradeoff.Against), point => words.Span(point.Value)),
                words.IsDated ? new("Ends", point => words.Time(point.Solution.Plan.Makespan)) : null,
                new("Cost", point => Wording.Money(point.Cost)),
                new("Over the cheapest", point => Wording.Money(point.Cost - points[0].Cost)),
                new($"Cost of {step}", point => point.MarginalCost is { } rate ? Wording.Money(amount * rate) : ""),
                new("PMs", point => Wording.Count(point.Solution.Plan.PmCount)),
                new("Expected failures", point => Wording.Number(point.Solution.Plan.ExpectedFailures)),
            ],
            points);
    }
}
