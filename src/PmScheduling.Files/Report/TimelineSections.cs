namespace PmScheduling.Files;

/// <summary>The frames of the Gantt chart and the age chart. The script draws their rows.</summary>
internal static class TimelineSections
{
    private static Markup PmKey => Key("PM", $"""<rect class="pm edged" x=".5" y=".5" width="17" height="11"/>""");

    public static Markup Gantt(ReportContent content) => $"""
        <section id="schedule">
        <svg class="patterns" aria-hidden="true"><pattern id="stripes" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width="4" height="4" fill="#f6b5a8"/><rect width="2.2" height="4" fill="#d1452e"/></pattern></svg>
        <div class="bar"><h2>Schedule</h2>
        <div class="legend">
        {Key(WorkLabel(content), $"""<rect class="work" width="18" height="12"/>""")}
        {Key("Expected repair", $"""<rect class="repair" width="18" height="12"/>""")}
        {Markup.If(content.Plan.Machines.Any(machine => machine.SetupTime > 0), Key("Set-up", $"""<rect class="setup" width="18" height="12"/>"""))}
        {PmKey}
        {Markup.If(content.Hours.IsEverClosed, Key("Closed", $"""<rect class="closed" width="18" height="12"/>"""))}
        {Key("Idle", $"""<rect class="idle" y="3" width="18" height="6"/>""")}
        {Markup.If(content.HasDueDates, Key("Late", $"""<path class="late" d="M4 2h10l-5 9Z"/>"""))}
        </div>
        </div>
        <div class="controls"><input id="search" type="search" placeholder="Find a job" aria-label="Find a job">
        <p class="status"><span id="picked" role="status"></span><button id="clear">Clear</button>
        <span class="note hint">{(content.HasRoutings ? "Click a bar to follow its order" : "Click a bar to pick it")}</span></p>
        {ZoomButtons(content)}</div>
        <noscript><p class="notice">The charts need JavaScript. The work lists below hold the same plan.</p></noscript>
        {Chart("gantt", "Gantt chart")}
        {Markup.If(content.Resources.Count > 0, $"""<h3 class="below">Crews and tools</h3>{Chart("resource-chart", "Use of each crew and tool")}""")}
        <p class="note"><span id="window"></span><span class="screen-only"> · Point at a bar for details, or reach it with Tab and the arrow keys. Double-click to zoom, and drag to move.</span></p>
        </section>
        """;

    public static Markup Ages(ReportContent content) => content.Excerpt.Machines.Any(machine => machine.Machine.PmTime is not null)
        ? Markup.Of($"""
            <section id="ages">
            <div class="bar"><h2>Machine age</h2>
            <div class="legend">
            {Key("Age, in time worked", $"""<path class="age" d="M0 11L18 1"/>""")}
            {Key("Best PM interval", $"""<path class="guide" d="M0 6H18"/>""")}
            {Markup.If(content.Problem.Machines.Any(machine => machine.MaxAge is not null), Key("Age limit", $"""<path class="limit" d="M0 6H18"/>"""))}
            {PmKey}
            </div>
            {ZoomButtons(content)}</div>
            {Chart("age-chart", "Age of each machine that gets PMs")}
            <p class="note">The next plan starts from the ages that this one leaves.</p>
            {FinalAges(content)}
            </section>
            """)
        : Markup.Of($"""<section id="ages"><h2>Machine age</h2><p class="note">These machines never fail, so their age plays no part.</p></section>""");

    private static Markup ZoomButtons(ReportContent content)
    {
        Markup Period(string name, double hours) =>
            Markup.If(content.Wording.IsDated && content.Excerpt.Horizon > hours, $"""<button data-zoom="{name.ToLowerInvariant()}">{name}</button>""");

        return $"""
            <div class="tools"><button data-zoom="earlier" aria-label="Earlier">‹</button><button data-zoom="later" aria-label="Later">›</button>
            <button data-zoom="out" aria-label="Zoom out">−</button><button data-zoom="in" aria-label="Zoom in">+</button>
            {Period("Day", 24)}{Period("Week", 168)}<button data-zoom="all">Whole plan</button></div>
            """;
    }

    private static string WorkLabel(ReportContent content) =>
        content.HasRoutings ? "Work, coloured by order" : content.Problem.Jobs.Any(job => job.Family is not null) ? "Work, coloured by family" : "Work";

    private static Markup FinalAges(ReportContent content)
    {
        MachinePlan[] machines = [.. content.Excerpt.Machines.Select(machine => machine.Whole).Where(machine => machine.Machine.PmTime is not null)];
        string Span(double? span) => span is { } known ? content.Wording.Span(known) : "";
        DataColumn<MachinePlan>?[] columns =
        [
            new("Machine", each => Wording.Name(each.Machine.Id), IsName: true),
            new("Age at the start", each => Span(each.Machine.Age)),
            new("Age at the end", each => Span(each.EndAge)),
            new("Best PM interval", each => Span(Reliability.BestPmInterval(each.Machine))),
            new("Age limit", each => Span(each.Machine.MaxAge)),
        ];
        return DataTable.Render(columns, machines);
    }

    private static Markup Key(string label, Markup swatch) => $"""<span><svg viewBox="0 0 18 12" aria-hidden="true">{swatch}</svg>{label}</span>""";

    private static Markup Chart(string id, string label) => $"""
        <div class="frame"><table id="{id}" class="chart" tabindex="0" aria-label="{label}"></table></div>
        <input class="pan" type="range" min="0" max="1" step="any" aria-label="Move through time">
        """;
}
