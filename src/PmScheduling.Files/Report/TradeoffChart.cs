using System.Globalization;

namespace PmScheduling.Files;

/// <summary>
/// The points of a trade-off as SVG. The steps between them give the least cost that is known for each value. Every place is a
/// percentage, so the chart fits any width without a script, and its text keeps its size.
/// </summary>
internal static class TradeoffChart
{
    public const string Styles = """
        .plot { max-width: 960px; padding: 30px 24px 46px 72px; }
        #front { display: block; width: 100%; height: 320px; overflow: visible; }
        #front text { font-size: 12px; }
        #front .steps { stroke: var(--work); stroke-width: 1.5; opacity: .55; }
        #front circle { fill: var(--work); stroke: #fff; stroke-width: 1.5; }
        #front .knee circle { fill: var(--good); stroke: var(--good); stroke-width: 10; stroke-opacity: .3; }
        #front .knee text { fill: var(--good); }
        @media screen and (max-width: 640px) {
          .figures { grid-template-columns: 1fr; }
          .plot { padding-inline: 60px 16px; }
          #front .minor { display: none; }
        }
        """;

    // In percent of the chart: the numbers of dots that are nearer than this would overlap.
    private const double LabelWidth = 4, LabelHeight = 4;

    /// <summary>For a trade-off of two points or more.</summary>
    public static Markup Render(TradeoffWording front)
    {
        IReadOnlyList<TradeoffPoint> points = front.Points;
        var across = new Scale(points[^1].Value, points[0].Value, from: 0, to: 100);
        var up = new Scale(points[0].Cost, points[^1].Cost, from: 100, to: 0);
        string label = Wording.Label(front.Against) + (front.Words.Unit(front.Against) == "" ? "" : $", in {front.Unit}s");
        TradeoffPoint? knee = front.Knee;

        List<TradeoffPoint> numbered = [];
        foreach (TradeoffPoint point in new[] { knee, points[0], points[^1] }.OfType<TradeoffPoint>().Concat(points))
        {
            if (numbered.All(other => across.Between(point.Value, other.Value) > LabelWidth || up.Between(point.Cost, other.Cost) > LabelHeight))
            {
                numbered.Add(point);
            }
        }

        Markup Line(string kind, double value, double cost, double toValue, double toCost) =>
            $"""<line class="{kind}" x1="{across.At(value)}" y1="{up.At(cost)}" x2="{across.At(toValue)}" y2="{up.At(toCost)}"/>""";

        Markup Step(TradeoffPoint cheaper, TradeoffPoint point) =>
            $"{Line("steps", cheaper.Value, cheaper.Cost, cheaper.Value, point.Cost)}{Line("steps", cheaper.Value, point.Cost, point.Value, point.Cost)}";

        Markup Dot(TradeoffPoint point, int index) => $"""
            <g{Markup.If(point == knee, $" class=\"knee\"")}><title>Plan {Wording.Count(index + 1)}: {front.Words.Value(front.Against, point.Value)}, cost {Wording.Money(point.Cost)}</title>
            <circle cx="{across.At(point.Value)}" cy="{up.At(point.Cost)}" r="6"/>
            {Markup.If(numbered.Contains(point), $"""<text class="mark-label" x="{across.At(point.Value)}" y="{up.At(point.Cost)}" dx="7" dy="-9">{Wording.Count(index + 1)}</text>""")}</g>
            """;

        Markup Column(double tick, int index) => $"""
            {Line("grid", tick, up.Ticks[0], tick, up.Ticks[^1])}<text class="centred{(index % 2 == 1 ? " minor" : "")}" x="{across.At(tick)}" y="100%" dy="20">{across.Label(tick)}</text>
            """;

        Markup Row(double tick) => $"""
            {Line("grid", across.Ticks[0], tick, across.Ticks[^1], tick)}<text x="-10" y="{up.At(tick)}" dy="4" text-anchor="end">{up.Label(tick)}</text>
            """;

        return $"""
            <div class="plot"><svg id="front" role="img" aria-label="Cost against {label}">
            {across.Ticks.Select(Column)}{up.Ticks.Select(Row)}
            <text class="centred" x="50%" y="100%" dy="40">{label}</text><text x="-56" y="-18">Total cost</text>
            {points.Zip(points.Skip(1), Step)}{points.Select(Dot)}
            </svg></div>
            """;
    }

    /// <summary>An axis with round ticks that takes in two figures, drawn between two percentages.</summary>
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

        public string At(double figure) => string.Create(CultureInfo.InvariantCulture, $"{from + ((to - from) * (figure - Ticks[0]) / (Ticks[^1] - Ticks[0])):0.##}%");

        public double Between(double figure, double other) => Math.Abs((to - from) * (figure - other) / (Ticks[^1] - Ticks[0]));

        public string Label(double tick) => Wording.Number(tick, Math.Clamp(-(int)Math.Floor(Math.Log10(step) + 1e-9), 0, 15));
    }
}
