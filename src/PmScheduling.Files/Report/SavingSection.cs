namespace PmScheduling.Files;

/// <summary>The plan beside its baseline.</summary>
internal static class SavingSection
{
    public static Markup Render(ReportContent content) => $"""
        <section id="saving"><h2>Against {content.BaselineName}</h2>
        {(content.BaselineOutlook is { } baseline ? Table(content, baseline) : Markup.Of($"""<p class="note">Separate planning gives no usable plan for this problem.</p>"""))}
        </section>
        """;

    private static Markup Table(ReportContent content, Outlook other)
    {
        (Wording words, Plan baseline) = (content.Wording, other.Plan);
        static Markup Line(string label, string mine, string theirs, string kind = "") =>
            $"""<tr class="{kind}"><th class="name">{label}</th><td>{mine}</td><td>{theirs}</td></tr>""";
        Markup Row(string label, Func<Plan, string> figure, string kind = "") => Line(label, figure(content.Plan), figure(baseline), kind);

        // A planned figure, and below it its mean, unless that is the objective's value and so has the first row.
        Objective objective = content.Plan.Objective;
        Markup Measure(Objective measure, string kind = "")
        {
            bool showsMean = (content.Outlook.IsUncertain || other.IsUncertain) && (objective, measure) is not ((Objective.MeanMakespan, Objective.Makespan) or (Objective.MeanTardiness, Objective.TotalTardiness));
            Markup mean = showsMean && content.Outlook.Mean(measure) is { } mine && other.Mean(measure) is { } theirs
                ? Line($"{Wording.Label(measure)}, on average", words.Value(measure, mine), words.Value(measure, theirs), kind)
                : Markup.None;
            return $"{Row(Wording.Label(measure), plan => words.Value(measure, PlanMean.Planned(plan, measure)), kind)}{mean}";
        }

        string note = content.BaselineIsSeparate
            ? "Separate planning orders the jobs by a simple rule, and does PMs at a fixed interval."
            : "Both plans are timed on the same jobs and machines.";
        Markup value = objective.IsMean()
            ? Row(Wording.Label(objective) + (content.Plan.WearInValue > 0 ? ", with wear left" : ""), plan => words.Value(objective, plan.Value), "lead")
            : Measure(objective, "lead");
        Markup upkeep = $"""
            {Row("PMs", plan => Wording.Count(plan.PmCount))}
            {Row("Time in PM", plan => words.Span(plan.Machines.Sum(machine => machine.PmCount * (machine.Machine.PmTime ?? 0))))}
            {Row("Expected failures", plan => Wording.Number(plan.ExpectedFailures))}
            {Row("Expected time in repair", plan => words.Span(plan.Machines.Sum(machine => machine.Steps.Sum(step => step.ExpectedRepairTime))))}
            {Row("Wear left behind", plan => words.Upkeep(plan.Upkeep.WearLeft))}
            {Row("Upkeep", plan => words.Upkeep(plan.Upkeep.Total))}
            """;
        Markup costs = content.Plan.Cost is null ? Markup.None : Markup.Of($"""
            {(objective == Objective.TotalCost ? Markup.None : Measure(Objective.TotalCost, "lead"))}
            {CostKinds.All.Where(kind => kind.Amount(content.Plan.Cost) + kind.Amount(baseline.Cost!) > 0)
                .Select(kind => Row($"Cost of {kind.Label}", plan => Wording.Money(kind.Amount(plan.Cost!))))}
            """);
        return $"""
            <p class="note">{note}{Markup.If(content.HasUpkeep, $" Upkeep is PMs and expected repairs, plus the wear left to the next plan.")}</p>
            <div class="scroll"><table class="data">
            <thead><tr><td></td><th>This plan</th><th>{(content.BaselineIsSeparate ? "Separate" : "Baseline")}</th></tr></thead>
            <tbody>
            {value}
            {(objective == Objective.Makespan ? Markup.None : Measure(Objective.Makespan))}
            {(objective == Objective.TotalTardiness || !content.HasDueDates ? Markup.None : Measure(Objective.TotalTardiness))}
            {Markup.If(content.HasDueDates, Row("Late jobs", plan => Wording.Count(ReportContent.LateJobs(plan))))}
            {Markup.If(content.Plan.SetupTime + baseline.SetupTime > 0, Row("Time in set-up", plan => words.Span(plan.SetupTime)))}
            {Markup.If(content.HasUpkeep, upkeep)}
            {costs}
            </tbody></table></div>
            {Markup.If(content.Worse.Count > 0, $"""<p class="note" id="worse">This plan is worse in {string.Join("; ", content.Worse.Select(each => each.Text))}.</p>""")}
            """;
    }
}
