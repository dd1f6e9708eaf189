using System.Globalization;

namespace PmScheduling.Files;

/// <summary>The points of a trade-off as SVG. The steps between them give the least cost that is known for each value.</summary>
internal static class TradeoffChart
{
    public const string Styles = """
        #front { display: block; width: 100%; min-width: 560px; max-width: 960px; }
        #front text { font-size: 12px; }
        #front .steps { fill: none; stroke: var(--work); stroke-width: 1.5; opacity: .55; }
        #front circle { fill: var(--work); stroke: #fff; stroke-width: 1.5; }
        """;

    private const double Left = 96, Right = 770, Top = 24, Bottom = 340;

    /// <summary>For a trade-off of two points or more.</summary>
    public static Markup Render(Tradeoff tradeoff, Wording words)
    {
        var across = new Scale(tradeoff.Points[^1].Value, tradeoff.Points[0].Value, Left, Right);
        var up = new Scale(tradeoff.Points[0].Cost, tradeoff.Points[^1].Cost, Bottom, Top);
        string label = Wording.Label(tradeoff.Against) + (words.IsDated ? ", hours" : "");
        string steps = string.Concat(tradeoff.Points.Select((point, index) =>
            index == 0 ? $"M{across.At(point.Value)} {up.At(point.Cost)}" : $"V{up.At(point.Cost)}H{across.At(point.Value)}"));

        Markup Dot(TradeoffPoint point, int index) => $"""
            <g transform="translate({across.At(point.Value)} {up.At(point.Cost)})">
            <title>Plan {Wording.Count(index + 1)}: {words.Span(point.Value)}, cost {Wording.Money(point.Cost)}</title>
            <circle r="6"/><text class="mark-label" x="7" y="-8">{Wording.Count(index + 1)}</text></g>
            """;

        Markup Column(double tick) => $"""
            <path class="grid" d="M{across.At(tick)} {Text(Top)}V{Text(Bottom)}"/><text x="{across.At(tick)}" y="{Text(Bottom + 18)}" text-anchor="middle">{across.Label(tick)}</text>
            """;

        Markup Row(double tick) => $"""
            <path class="grid" d="M{Text(Left)} {up.At(tick)}H{Text(Right)}"/><text x="{Text(Left - 8)}" y="{up.At(tick)}" dy="4" text-anchor="end">{up.Label(tick)}</text>
            """;

        return $"""
            <svg id="front" viewBox="0 0 800 386" role="img" aria-label="Cost against {label}">
            {across.Ticks.Select(Column)}{up.Ticks.Select(Row)}
            <text x="{Text((Left + Right) / 2)}" y="380" text-anchor="middle">{label}</text>
            <text x="{Text(Left - 8)}" y="11" text-anchor="end">Total cost</text>
            <path class="steps" d="{steps}"/>{tradeoff.Points.Select(Dot)}
            </svg>
            """;
    }

    private static string Text(double coordinate) => coordinate.ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>An axis with round ticks that takes in two figures, drawn between two coordinates.</summary>
    private sealed class Scale
    {
        private readonly double from, to, step;

        public Scale(double least, double most, double from, double to)
        {
            (this.from, this.to) = (from, to);
            double rough = (most - least) / 7, power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
            step = power * ((double[])[1, 2, 5, 10]).First(factor => factor * power >= rough || factor == 10);
            double first = Math.Floor(least / step);
            Ticks = [.. Enumerable.Range(0, (int)(Math.Ceiling(most / step) - first) + 1).Select(index => (first + index) * step)];
        }

        public double[] Ticks { get; }

        public string At(double figure) => Text(from + ((to - from) * (figure - Ticks[0]) / (Ticks[^1] - Ticks[0])));

        public string Label(double tick) => Wording.Number(tick, Math.Clamp(-(int)Math.Floor(Math.Log10(step) + 1e-9), 0, 15));
    }
}
