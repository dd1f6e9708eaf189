namespace PmScheduling.Files;

/// <summary>What a plan gains on a baseline in one figure, and what it loses in the others. Where machines fail, means are compared.</summary>
internal sealed class Saving
{
    // A smaller share may be sampling error.
    private const double Noticeable = 0.01;

    // A tardiness can be near 0, so it must also differ by this share of the plan's length.
    private const double LeastLateness = 0.001;

    private readonly Outlook own;
    private readonly Outlook baseline;
    private readonly Objective measure;

    public Saving(Outlook own, Outlook baseline, Objective measure)
    {
        (this.own, this.baseline, this.measure) = (own, baseline, measure);
        (double mine, double theirs, IsOfMeans) = Figures(measure);
        Amount = Math.Abs(theirs - mine) <= 1e-9 * theirs ? 0 : theirs - mine;
        Share = theirs > 0 ? Amount / theirs : 0;
    }

    /// <summary>Negative if the plan is worse.</summary>
    public double Amount { get; }

    public double Share { get; }

    public bool IsOfMeans { get; }

    /// <summary>The words that follow the amount, to say what was compared.</summary>
    public string Basis => IsOfMeans ? ", on average" : own.IsUncertain || baseline.IsUncertain ? ", as planned" : "";

    /// <summary>Each other figure in which the plan is worse, with its text, such as "upkeep 120 against 95".</summary>
    public IReadOnlyList<(string Label, string Text)> Worse(Wording words)
    {
        (Plan plan, Plan other) = (own.Plan, baseline.Plan);
        List<(string, string)> worse = [];
        void Check(string label, double mine, double theirs, Func<double, string> show, double least = 0)
        {
            if (mine - theirs > Math.Max(least, Noticeable * theirs) && show(mine) != show(theirs))
            {
                worse.Add((label, $"{label} {show(mine)} against {show(theirs)}"));
            }
        }

        (Objective Measure, string Label, bool Applies)[] measures =
        [
            (Objective.Makespan, "makespan", true),
            (Objective.TotalCompletion, "total completion", plan.Objective == Objective.TotalCompletion),
            (Objective.TotalTardiness, "tardiness", plan.Problem.Jobs.Any(job => job.Due is not null)),
            (Objective.TotalCost, "cost", plan.Cost is not null),
        ];
        foreach ((Objective each, string label, _) in measures.Where(each => each.Applies && each.Measure != measure.Planned()))
        {
            (double mine, double theirs, bool areMeans) = Figures(each);
            Check(areMeans ? $"mean {label}" : label, mine, theirs, value => words.Value(each, value), each == Objective.TotalTardiness ? LeastLateness * plan.Makespan : 0);
        }

        Check("set-up time", plan.SetupTime, other.SetupTime, words.Span);
        Check("upkeep", plan.Upkeep.Total, other.Upkeep.Total, words.Upkeep);

        // The total cost can fall just by leaving a PM to the next plan.
        if (measure == Objective.TotalCost)
        {
            Check("wear left behind", plan.Upkeep.WearLeft, other.Upkeep.WearLeft, words.Upkeep);
        }

        return worse;
    }

    private (double Mine, double Theirs, bool AreMeans) Figures(Objective figure) =>
        (own.IsUncertain || baseline.IsUncertain) && own.Mean(figure) is { } mine && baseline.Mean(figure) is { } theirs
            ? (mine, theirs, true)
            : (PlanMean.Planned(own.Plan, figure), PlanMean.Planned(baseline.Plan, figure), false);
}
