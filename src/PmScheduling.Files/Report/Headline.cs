namespace PmScheduling.Files;

/// <summary>The row of headline figures.</summary>
internal static class Headline
{
    public static Markup Render(ReportContent content)
    {
        Plan plan = content.Plan;
        Wording words = content.Wording;
        Markup value = words.IsWeighted(plan.Objective)
            ? Figure("value", Wording.Label(plan.Objective), Wording.Number(plan.Value, words.Decimals), $"{words.Unit(plan.Objective).Trim()}; {Proof(content)}")
            : Figure("value", Wording.Label(plan.Objective), words.Value(plan.Objective, plan.Value), Proof(content));
        Markup makespan = Figure("makespan", "Makespan", words.Span(plan.Makespan), "until the last job ends");
        Markup upkeep = Figure("upkeep", "Maintenance", Wording.Count(plan.PmCount, "PM"), $"{Wording.Number(plan.ExpectedFailures)} failures expected");
        return $"""
            <dl class="figures">{value}{Saving(content)}{Markup.If(plan.Objective != Objective.Makespan, makespan)}{Cost(content)}{SafeEnd(content)}{LateJobs(content)}{upkeep}</dl>
            """;
    }

    private static string Proof(ReportContent content) => content.Solution.Status == SolutionStatus.Optimal
        ? "proved optimal"
        : $"lower bound {content.Wording.Value(content.Plan.Objective, content.Solution.LowerBound)}, gap\u00A0{Wording.Percent(content.Solution.Gap)}";

    private static Markup Saving(ReportContent content)
    {
        if (content.Baseline is not { } baseline)
        {
            return Markup.None;
        }

        double saved = baseline.Value - content.Plan.Value;
        string amount = content.Wording.Value(content.Plan.Objective, Math.Abs(saved));
        if (Math.Abs(saved) <= 1e-9 * baseline.Value)
        {
            // Two plans with no late job can still end days apart.
            double sooner = baseline.Makespan - content.Plan.Makespan;
            string bonus = sooner > 1e-6 * baseline.Makespan ? $", but ends {content.Wording.Span(sooner)} sooner" : "";
            return Figure("saved", "Saving", "None", $"level with {content.BaselineName}{bonus}");
        }

        return saved > 0
            ? Figure("saved", "Saving", Wording.Percent(saved / baseline.Value), $"{amount} less than {content.BaselineName}", "good")
            : Figure("saved", "Saving", "None", $"{amount} more than {content.BaselineName}", "bad");
    }

    private static Markup Cost(ReportContent content)
    {
        if (content.Plan is not { Cost: { } cost, Objective: not Objective.TotalCost })
        {
            return Markup.None;
        }

        string note = content.Baseline?.Cost?.Total - cost.Total is { } saved
            ? $"{Wording.Money(Math.Abs(saved))} {(saved >= 0 ? "less" : "more")} than {content.BaselineName}"
            : "with the expected failures";
        return Figure("cost", "Cost", Wording.Money(cost.Total), note);
    }

    private static Markup SafeEnd(ReportContent content)
    {
        if (content.Risk is not { } risk)
        {
            return Markup.None;
        }

        Wording words = content.Wording;
        double end = risk.P90;
        string note = words.Date(end, "HH:mm") is { } clock ? $"at {clock}, after {words.Span(end)}" : "with random failures";
        return Figure("safe-end", "90% sure to end by", words.Date(end, "ddd d MMM") ?? words.Span(end), note);
    }

    private static Markup LateJobs(ReportContent content)
    {
        int late = ReportContent.LateJobs(content.Plan);
        int due = content.Problem.Jobs.Count(job => job.Due is not null);
        string note = content.Risk is { } risk
            ? $"{Wording.Number(risk.Jobs.Sum(job => job.LateChance), 1)} on average with failures"
            : "among those with a due date";
        return Markup.If(due > 0, Figure("late", "Late jobs", $"{Wording.Count(late)} of {Wording.Count(due)}", note, late > 0 ? "bad" : ""));
    }

    private static Markup Figure(string id, string label, string value, string note, string tone = "") =>
        $"""<div id="{id}"><dt>{label}</dt><dd class="value {tone}">{value}</dd><dd class="note">{note}</dd></div>""";
}
