namespace PmScheduling.Files;

/// <summary>The makespan's distribution. The script draws the histogram.</summary>
internal static class RiskSection
{
    public static Markup Render(ReportContent content) => $"""
        <section id="risk"><h2>When the plan will really end</h2>
        {(content.Risk is { } risk ? Distribution(content, risk) : Excuse(content))}
        </section>
        """;

    private static Markup Excuse(ReportContent content)
    {
        string reason = content.IsUncertain
            ? "This plan has too many jobs or failures, or too short a calendar, for a quick simulation. Run pmsched simulate on it."
            : $"No failure can delay this plan, so it ends at {content.Wording.Time(content.Plan.Makespan)} for certain.";
        return $"""<p class="note">{reason}</p>""";
    }

    private static Markup Distribution(ReportContent content, RiskReport risk)
    {
        Wording words = content.Wording;
        Markup Figure(string label, double time) =>
            $"""<div><dt>{label}</dt><dd class="value">{words.Span(time)}</dd>{Markup.If(words.IsDated, $"""<dd class="note">{words.Time(time)}</dd>""")}</div>""";

        return $"""
            <p class="note">The makespan in {Wording.Count(risk.Runs, "simulated run")} with random failures. A taller bar is a likelier end, and the line is the share of runs that have ended.</p>
            <div id="histogram" role="img" aria-label="Histogram of the makespan"></div>
            <dl class="quantiles">
            {Figure("Mean", risk.Mean)}{Figure("50% end by", risk.P50)}{Figure("90% end by", risk.P90)}{Figure("95% end by", risk.P95)}
            </dl>
            {Lateness(content)}{(risk.Cost is { } cost ? Cost(cost, content.Outlook.Mean(Objective.TotalCost) ?? cost.Mean) : Markup.None)}
            """;
    }

    private static Markup Lateness(ReportContent content) => content.HasDueDates && content.Outlook.Mean(Objective.TotalTardiness) is { } mean
        ? Markup.Of($"""<p class="note">Total tardiness is {content.Wording.Value(Objective.TotalTardiness, mean)} on average, against {content.Wording.Value(Objective.TotalTardiness, content.Plan.TotalTardiness)} as planned.</p>""")
        : Markup.None;

    private static Markup Cost(CostRisk cost, double mean)
    {
        static Markup Figure(string label, double money) => $"""<div><dt>{label}</dt><dd class="value">{Wording.Money(money)}</dd></div>""";

        return $"""
            <dl class="quantiles" id="cost-risk">
            {Figure("Mean cost", mean)}{Figure("50% cost at most", cost.P50)}{Figure("90% cost at most", cost.P90)}{Figure("95% cost at most", cost.P95)}
            </dl>
            """;
    }
}
