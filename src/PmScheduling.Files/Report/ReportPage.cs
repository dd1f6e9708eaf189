namespace PmScheduling.Files;

/// <summary>The page around the sections.</summary>
internal static class ReportPage
{
    public static Markup Render(ReportContent content) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{Markup.Trusted(ReportAssets.SecurityPolicy)}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{content.Title}</title>
        <style>{Markup.Trusted(ReportAssets.Styles)}</style>
        </head>
        <body>
        {Header(content)}
        <main>
        {Headline.Render(content)}
        {content.Plan.Warnings.Select(warning => Markup.Of($"""<p class="notice warning">{Wording.Sentence(warning)}</p>"""))}{CutNotice(content)}
        {(content.Excerpt.StepCount == 0 ? Markup.Of($"""<p class="notice">There are no jobs to plan.</p>""") : Sections(content))}
        </main>
        <footer>{Provenance(content)}</footer>
        <div id="tip" role="tooltip" hidden></div>
        <script id="data" type="application/json">{ChartData.Render(content)}</script>
        <script type="module">{Markup.Trusted(ReportAssets.Script)}</script>
        </body>
        </html>

        """;

    private static Markup Sections(ReportContent content) => $"""
        {ChangeList.Render(content)}
        {TimelineSections.Gantt(content)}
        <div class="pair">{RiskSection.Render(content)}{SavingSection.Render(content)}</div>
        {OrderSection.Render(content)}
        {TimelineSections.Ages(content)}
        {WorkLists.Render(content)}
        """;

    private static Markup Header(ReportContent content)
    {
        Wording words = content.Wording;
        string?[] facts =
        [
            content.Title == content.Size ? null : content.Size,
            words.IsDated ? $"{words.Time(0)} to {words.Time(content.Plan.Makespan)}" : null,
        ];
        Markup links = $"""<a href="#schedule">Schedule</a><a href="#risk">Risk</a>{Markup.If(content.HasOrders, $"""<a href="#orders">Orders</a>""")}<a href="#ages">Ages</a><a href="#lists">Work lists</a>""";
        return $"""
            <header><div>
            <div><p class="kicker">Production and maintenance plan</p><h1>{content.Title}</h1><p>{string.Join(" · ", facts.OfType<string>())}</p></div>
            <nav>{Markup.If(content.Excerpt.StepCount > 0, links)}<button data-print>Print</button></nav>
            </div></header>
            """;
    }

    private static Markup CutNotice(ReportContent content)
    {
        Excerpt shown = content.Excerpt;
        int machines = content.Problem.Machines.Count;
        return Markup.If(shown.StepCount < shown.PlanStepCount || shown.Machines.Count < machines, $"""
            <p class="notice">This plan is too large for one page. The charts and lists show {Wording.Count(shown.Machines.Count)} of its
            {Wording.Count(machines, "machine")} and, earliest first, {Wording.Count(shown.StepCount)} of its {Wording.Count(shown.PlanStepCount, "step")}.
            The figures cover the whole plan, and a CSV export holds every step.</p>
            """);
    }

    private static string Provenance(ReportContent content) =>
        $"Made with PmScheduling (method: {content.Solution.Method}). PM is preventive maintenance. "
        + "Planned times include each job's expected repair time, so real times will differ. "
        + (content.Wording.IsDated ? (content.Hours.IsEverClosed ? "Steps pause over closed time." : "The calendar runs around the clock.") : "Times count from 0, in the unit of the input.");
}
