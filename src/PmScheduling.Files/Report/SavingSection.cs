namespace PmScheduling.Files;

/// <summary>The plan beside its baseline.</summary>
internal static class SavingSection
{
    public static Markup Render(ReportContent content) => $"""
        <section id="saving"><h2>Against {content.BaselineName}</h2>
        {(content.Baseline is { } baseline ? Table(content, baseline) : Markup.Of($"""<p class="note">Separate planning gives no usable plan for this problem.</p>"""))}
        </section>
        """;

    private static Markup Table(ReportContent content, Plan baseline)
    {
        Wording words = content.Wording;
        Markup Row(string label, Func<Plan, string> figure, string kind = "") =>
            $"""<tr class="{kind}"><th class="name">{label}</th><td>{figure(content.Plan)}</td><td>{figure(baseline)}</td></tr>""";

        Objective objective = content.Plan.Objective;
        string note = content.BaselineIsSeparate
            ? "Separate planning orders the jobs by a simple rule, and does PMs at a fixed interval."
            : "Both plans are timed on the same jobs and machines.";
        Markup upkeep = $"""
            {Row("PMs", plan => Wording.Count(plan.PmCount))}
            {Row("Time in PM", plan => words.Span(plan.Machines.Sum(machine => machine.PmCount * (machine.Machine.PmTime ?? 0))))}
            {Row("Expected failures", plan => Wording.Number(plan.ExpectedFailures))}
            {Row("Expected time in repair", plan => words.Span(plan.Machines.Sum(machine => machine.Steps.Sum(step => step.ExpectedRepairTime))))}
            """;
        Markup costs = content.Plan.Cost is null ? Markup.None : Markup.Of($"""
            {Markup.If(objective != Objective.TotalCost, Row("Total cost", plan => Wording.Money(plan.Cost!.Total), "lead"))}
            {CostKinds.All.Where(kind => kind.Amount(content.Plan.Cost) + kind.Amount(baseline.Cost!) > 0)
                .Select(kind => Row($"Cost of {kind.Label}", plan => Wording.Money(kind.Amount(plan.Cost!))))}
            """);
        bool hasSetups = content.Plan.Machines.Concat(baseline.Machines).Any(machine => machine.SetupTime > 0);
        return $"""
            <p class="note">{note}</p>
            <div class="scroll"><table class="data">
            <thead><tr><td></td><th>This plan</th><th>{(content.BaselineIsSeparate ? "Separate" : "Baseline")}</th></tr></thead>
            <tbody>
            {Row(Wording.Label(objective), plan => words.Value(objective, plan.Value), "lead")}
            {Markup.If(objective != Objective.Makespan, Row("Makespan", plan => words.Span(plan.Makespan)))}
            {Markup.If(content.HasDueDates, Row("Late jobs", plan => Wording.Count(ReportContent.LateJobs(plan))))}
            {Markup.If(hasSetups, Row("Time in set-up", plan => words.Span(plan.Machines.Sum(machine => machine.SetupTime))))}
            {Markup.If(content.Problem.Machines.Any(machine => machine.PmTime is not null), upkeep)}
            {costs}
            </tbody></table></div>
            """;
    }
}
