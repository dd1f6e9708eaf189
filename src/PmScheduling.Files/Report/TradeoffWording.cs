namespace PmScheduling.Files;

/// <summary>What a trade-off means, in the words that its page and the tool share.</summary>
internal sealed class TradeoffWording(Tradeoff tradeoff)
{
    // On a front that is straighter than this, no plan is a better buy than its neighbours.
    private const double LeastBend = 0.1;

    public Wording Words { get; } = new(tradeoff.Problem, tradeoff.Points.Max(point => point.Solution.Plan.Makespan));

    public IReadOnlyList<TradeoffPoint> Points => tradeoff.Points;

    public Objective Against => tradeoff.Against;

    public string Better => Against == Objective.Makespan ? "sooner" : "less late";

    public string Best => Against == Objective.Makespan ? "soonest" : "least late";

    /// <summary>Whether failures can move any plan's figures, so that their means belong beside them.</summary>
    public bool IsUncertain => Points.Any(point => PlanMean.IsUncertain(point.Solution.Plan));

    /// <summary>What a rate is for.</summary>
    public string Unit => (Words.IsWeighted(Against) ? "weighted " : "") + (Words.IsDated ? "hour" : "unit");

    /// <summary>The plan whose share of the whole gain is furthest ahead of its share of the whole extra cost, if the front bends at all.</summary>
    public TradeoffPoint? Knee => Points.Count > 2 && Points.MaxBy(Bend) is { } knee && Bend(knee) >= LeastBend ? knee : null;

    /// <summary>How the knee compares with the last plan.</summary>
    public string Bargain(TradeoffPoint point) => $"{Wording.Percent(GainShare(point))} of the gain for {Wording.Percent(CostShare(point))} of the extra cost";

    public int NumberOf(TradeoffPoint point) => Points.TakeWhile(each => each != point).Count() + 1;

    public double Gain(TradeoffPoint point) => Points[0].Value - point.Value;

    public double Extra(TradeoffPoint point) => point.Cost - Points[0].Cost;

    private double GainShare(TradeoffPoint point) => Gain(point) / Gain(Points[^1]);

    private double CostShare(TradeoffPoint point) => Extra(point) / Extra(Points[^1]);

    private double Bend(TradeoffPoint point) => GainShare(point) - CostShare(point);
}
