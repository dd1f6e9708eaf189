namespace PmScheduling.Files;

/// <summary>The row of headline figures.</summary>
internal static class Headline
{
    public static Markup Render(ReportContent content)
    {
        Plan plan = content.Plan;
        Wording words = content.Wording;
        string note = string.Join("; ", new[] { Luck(content), Proof(content) }.OfType<string>());
        Markup value = words.IsWeighted(plan.Objective)
            ? Figure("value", Wording.Label(plan.Objective), Wording.Number(plan.Value, words.Decimals), $"{words.Unit(plan.Objective).Trim()}; {note}")
            : Figure("value", Wording.Label(plan.Objective), words.Value(plan.Objective, plan.Value), note);
        Markup makespan = Figure("makespan", "Makespan", words.Span(plan.Makespan), Mean(content, Objective.Makespan) ?? "until the last job ends");
        return $"""
            <dl class="figures">{value}{Saving(content)}{Markup.If(plan.Objective != Objective.Makespan, makespan)}{Cost(content)}{SafeEnd(content)}{LateJobs(content)}{Maintenance(content)}</dl>
            """;
    }

    private static string Proof(ReportContent content) => content.Solution.Status == SolutionStatus.Optimal
        ? "proved optimal"
        : $"lower bound {content.Wording.Value(content.Plan.Objective, content.Solution.LowerBound)}, gap\u00A0{Wording.Percent(content.Solution.Gap)}";

    private static string? Mean(ReportContent content, Objective measure) =>
        content.Outlook.Beside(measure) is { } mean ? $"{content.Wording.Value(measure, mean)} on average with failures" : null;

    /// <summary>The mean beside a planned value, or the planned value beside a mean.</summary>
    private static string? Luck(ReportContent content) => content.Plan.Objective switch
    {
        Objective.MeanTardiness => $"{content.Wording.Value(Objective.TotalTardiness, content.Plan.TotalTardiness)} as planned",
        Objective.MeanCost => content.Problem.HasCosts ? "with the wear left behind" : "lateness, set-ups and upkeep",
        var objective => Mean(content, objective),
    };

    private static Markup Saving(ReportContent content)
    {
        if (content is not { Saving: { } saving, Baseline: { } baseline })
        {
            return Markup.None;
        }

        // The section on the baseline has the figures; here their names must do.
        string worse = content.Worse.Count > 0 ? $"; worse in {string.Join(", ", content.Worse.Select(each => each.Label))}" : "";
        string amount = content.Wording.Value(content.Plan.Objective, Math.Abs(saving.Amount));
        if (saving.Amount == 0)
        {
            // Two plans with no late job can still end days apart.
            double sooner = baseline.Makespan - content.Plan.Makespan;
            string bonus = sooner > 1e-6 * baseline.Makespan ? $", but ends {content.Wording.Span(sooner)} sooner" : "";
            return Figure("saved", "Saving", "None", $"level with {content.BaselineName}{bonus}{worse}");
        }

        return saving.Amount > 0
            ? Figure("saved", "Saving", Wording.Percent(saving.Share), $"{amount} less than {content.BaselineName}{saving.Basis}{worse}", "good")
            : Figure("saved", "Saving", "None", $"{amount} more than {content.BaselineName}{saving.Basis}", "bad");
    }

    private static Markup Cost(ReportContent content)
    {
        if (content.Plan is not { Cost: { } cost, Objective: not Objective.TotalCost })
        {
            return Markup.None;
        }

        // Under mean-cost the saving has a figure of its own.
        Saving? saving = content is { BaselineOutlook: { } baseline, Plan.Objective: not Objective.MeanCost } ? new(content.Outlook, baseline, Objective.TotalCost) : null;
        string?[] notes =
        [
            Mean(content, Objective.TotalCost),
            saving is null ? null : $"{Wording.Money(Math.Abs(saving.Amount))} {(saving.Amount >= 0 ? "less" : "more")} than {content.BaselineName}",
        ];
        return Figure("cost", "Cost", Wording.Money(cost.Total), string.Join("; ", notes.OfType<string>().DefaultIfEmpty("with the expected failures")));
    }

    private static Markup Maintenance(ReportContent content)
    {
        (Plan plan, Wording words) = (content.Plan, content.Wording);
        string upkeep = content.HasUpkeep ? $"; upkeep {words.Upkeep(plan.Upkeep.Total)}, with {words.Upkeep(plan.Upkeep.WearLeft)} of wear left behind" : "";
        return Figure("upkeep", "Maintenance", Wording.Count(plan.PmCount, "PM"), $"{Wording.Number(plan.ExpectedFailures)} failures expected{upkeep}");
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
        string note = content.Outlook.LateJobs is { } mean
            ? $"{Wording.Number(mean, 1)} on average with failures"
            : "among those with a due date";
        return Markup.If(due > 0, Figure("late", "Late jobs", $"{Wording.Count(late)} of {Wording.Count(due)}", note, late > 0 ? "bad" : ""));
    }

    private static Markup Figure(string id, string label, string value, string note, string tone = "") =>
        $"""<div id="{id}"><dt>{label}</dt><dd class="value {tone}">{value}</dd><dd class="note">{note}</dd></div>""";
}
