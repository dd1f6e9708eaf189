namespace PmScheduling.Files;

/// <summary>A list of PMs for the crew, and a list of steps for each machine.</summary>
internal static class WorkLists
{
    // Past this the lists start folded, which keeps the page short and quick to lay out.
    private const int MostStepsUnfolded = 300;

    private const int MostRowsOnASheet = 24;

    public static Markup Render(ReportContent content) => $"""
        <section id="lists"><h2>Work lists</h2>
        <p class="note">The order is what matters: whether work runs early or late, keep the order and let the times shift.</p>
        {CrewList(content)}
        {content.Excerpt.Machines.Select(machine => MachineList(content, machine))}
        </section>
        """;

    private static Markup CrewList(ReportContent content)
    {
        Wording words = content.Wording;
        Row[] rows = [.. content.Excerpt.Machines.SelectMany(RowsOf).Where(row => row.Step.Job is null).OrderBy(row => row.Step.Start)];
        string Neighbour(Row row, int offset) => row.Machine.Steps.ElementAtOrDefault(row.Index + offset) switch
        {
            null => "–",
            { Job: { } job } => Wording.Title(job),
            _ => "PM",
        };

        Column[] columns =
        [
            new("Machine", row => Wording.Name(row.Machine.Machine.Id), IsName: true),
            new("Start", row => words.Time(row.Step.Start)),
            new("End", row => words.Time(row.Step.End)),
            new("Machine age", row => words.Span(row.Step.StartAge)),
            new("After job", row => Neighbour(row, -1), IsName: true),
            new("Before job", row => Neighbour(row, 1), IsName: true),
        ];
        Plan plan = content.Plan;
        int atOnce = MostPmsAtOnce(plan);
        string summary = Wording.Count(plan.PmCount, "PM")
            + (atOnce > 1 ? $", up to {Wording.Count(atOnce)} at once" : "")
            + $" · {Wording.Number(plan.ExpectedFailures)} repairs expected"
            + CutNote(rows.Length, plan.PmCount);
        return List(content, "Maintenance crew", summary, columns, rows, isCrew: true);
    }

    private static Markup MachineList(ReportContent content, MachineExcerpt machine)
    {
        Wording words = content.Wording;
        Column?[] columns =
        [
            new("Step", row => row.Step.Job is { } job ? Wording.Title(job) : "Preventive maintenance", IsName: true),
            new("Start", row => words.Time(row.Step.Start)),
            new("End", row => words.Time(row.Step.End)),
            new("Work", row => row.Step.Job is { } job ? words.Span(job.Duration) : ""),
            machine.Machine.CanFail ? new("Expected repair", row => row.Step.Job is null ? "" : words.Span(row.Step.ExpectedRepairTime)) : null,
            content.HasDueDates ? new("Due", row => row.Step.Job?.Due is { } due ? words.Time(due) : "") : null,
            content.HasDueDates ? new("Late by", row => row.Step.Tardiness > 0 ? words.Span(row.Step.Tardiness) : "", IsWarning: true) : null,
            content.HasDueDates && content.Risk is not null ? new("Chance late", row => content.LateChance(row.Step) is { } chance ? Wording.Chance(chance) : "") : null,
        ];
        MachinePlan whole = machine.Whole;
        string summary = whole.Steps.Count == 0
            ? "unused"
            : $"{Wording.Count(whole.Steps.Count - whole.PmCount, "job")}, {Wording.Count(whole.PmCount, "PM")} · ends {words.Time(whole.End)}";
        summary += CutNote(machine.Steps.Count, whole.Steps.Count);
        return List(content, Wording.Name(whole.Machine.Id), summary, [.. columns.OfType<Column>()], [.. RowsOf(machine)], isCrew: false);
    }

    private static Markup List(ReportContent content, string owner, string summary, Column[] columns, Row[] rows, bool isCrew)
    {
        Markup Line(Row row, int index) => $"""
            <tr{Markup.If(row.Step.Job is null && !isCrew, $" class=\"pm-row\"")}><td class="number">{Wording.Count(index + 1)}</td>{columns.Select(column => column.Cell(row))}<td class="tick"></td></tr>

            """;

        Markup table = $"""
            <div class="scroll"><table class="data"><thead>
            <tr class="owner"><th class="name" colspan="{Wording.Count(columns.Length + 2)}">{owner}</th></tr>
            <tr><th class="number">No.</th>{columns.Select(column => column.Heading)}<th class="tick">Done</th></tr>
            </thead><tbody>{rows.Select(Line)}</tbody></table></div>
            """;
        bool isOpen = rows.Length > 0 && content.Excerpt.StepCount <= MostStepsUnfolded;
        return $"""
            <details{Markup.If(isCrew, $" id=\"crew\"")}{Markup.If(rows.Length > MostRowsOnASheet, $" class=\"long\"")}{Markup.If(isOpen, $" open")}>
            <summary><h3>{owner}</h3> <span class="note">{summary}</span>{Markup.If(rows.Length > 0, $"<button data-print>Print this list</button>")}</summary>
            {Markup.If(rows.Length > 0, table)}
            </details>

            """;
    }

    private static IEnumerable<Row> RowsOf(MachineExcerpt machine) => machine.Steps.Select((step, index) => new Row(machine.Whole, index, step));

    private static string CutNote(int listed, int all) => listed < all ? $" · only {Wording.Count(listed)} listed here" : "";

    // The model does not limit the crew, so the crew must be told. An end sorts before a start at the same time.
    private static int MostPmsAtOnce(Plan plan) =>
        plan.Machines
            .SelectMany(machine => machine.Steps.Where(step => step.Job is null))
            .SelectMany(step => new[] { (Time: step.Start, Change: 1), (Time: step.End, Change: -1) })
            .Order()
            .Aggregate((Now: 0, Most: 0), (busy, each) => (busy.Now + each.Change, Math.Max(busy.Most, busy.Now + each.Change)))
            .Most;

    private sealed record Row(MachinePlan Machine, int Index, PlanStep Step);

    private sealed record Column(string Header, Func<Row, string> Text, bool IsName = false, bool IsWarning = false)
    {
        public Markup Heading => $"<th{NameClass}>{Header}</th>";

        private Markup NameClass => Markup.If(IsName, $" class=\"name\"");

        public Markup Cell(Row row) => $"<td{(IsWarning ? Markup.Of($" class=\"bad\"") : NameClass)}>{Text(row)}</td>";
    }
}
