using System.Globalization;
using Column = PmScheduling.Files.DataColumn<PmScheduling.Files.WorkLists.Row>;

namespace PmScheduling.Files;

/// <summary>A list of PMs for the crew, and a list of steps for each machine.</summary>
internal static class WorkLists
{
    // Past this the lists start folded, which keeps the page short and quick to lay out.
    private const int MostStepsUnfolded = 300;

    private const int MostRowsOnASheet = 24;
    private const int MostInputs = 6;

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
            .. content.Problem.Crews.Count > 1 ? [new Column("Crew", row => Wording.Name(row.Machine.Machine.Crew ?? ""), IsName: true)] : Array.Empty<Column>(),
            new("Start", row => words.ShortTime(row.Step.Start)),
            new("End", row => words.ShortTime(row.Step.End)),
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
            new("Step", row => StepName(row.Step), IsName: true),
            new("Quantity", row => row.Job?.Quantity?.ToString("#,0.###", CultureInfo.InvariantCulture) ?? ""),
            new("Start", row => words.ShortTime(row.Step.Start)),
            new("End", row => words.ShortTime(row.Step.End)),
            new("Work", row => row.Step.Kind == StepKind.Pm ? "" : words.Span(row.Step.Duration)),
            machine.Machine.CanFail ? new("Expected repair", row => row.Job is null ? "" : words.Span(row.Step.ExpectedRepairTime)) : null,
            new("Waits for", row => string.Join("; ", WaitsFor(content, row)), IsName: true),
            new("Due", row => row.Job?.Due is { } due ? words.ShortTime(due) : ""),
            new("Late by", row => row.Step.Tardiness > 0 ? words.Span(row.Step.Tardiness) : "", IsWarning: true),
            new("Chance late", row => content.LateChance(row.Step) is { } chance ? Wording.Chance(chance) : ""),
        ];
        MachinePlan whole = machine.Whole;
        string summary = whole.Steps.Count == 0
            ? "unused"
            : $"{Wording.Count(whole.Steps.Count(step => step.Kind == StepKind.Job), "job")}, {Wording.Count(whole.PmCount, "PM")} · ends {words.Time(whole.End)}";
        summary += CutNote(machine.Steps.Count, whole.Steps.Count);
        Row[] rows = [.. RowsOf(machine)];
        return List(content, Wording.Name(whole.Machine.Id), summary, DataTable.Filled(columns, rows), rows, isCrew: false);
    }

    private static string StepName(PlanStep step) => step switch
    {
        { Kind: StepKind.Job, Job: { } job } => Wording.Title(job),
        { Job: { } job } => $"Set up for {Wording.Name(job.Family ?? job.Id)}",
        _ => "Preventive maintenance",
    };

    /// <summary>What must be there before a step can start, besides its machine. A job's tools are listed at its set-up.</summary>
    private static IEnumerable<string> WaitsFor(ReportContent content, Row row)
    {
        if (row.Step.Job is not { } job)
        {
            return row.Machine.Machine.Crew is { } crew ? [Wording.Name(crew)] : [];
        }

        bool isSetUp = row.Index > 0 && row.Machine.Steps[row.Index - 1].Kind == StepKind.Setup;
        IEnumerable<string> tools = isSetUp ? [] : job.Tools.Select(Wording.Name);
        string lag = job.Lag > 0 ? $", plus {content.Wording.Span(job.Lag)}" : "";
        return row.Job is null
            ? tools
            : job.After.Take(MostInputs).Select(id => $"{Wording.Name(id)} on {Wording.Name(content.Progress.Places[id].Machine.Machine.Id)}{lag}")
                .Concat(job.After.Count > MostInputs ? [Wording.Count(job.After.Count - MostInputs, "more job")] : [])
                .Concat(tools)
                .Concat(job.Release > 0 ? [$"release at {content.Wording.ShortTime(job.Release)}"] : []);
    }

    private static Markup List(ReportContent content, string owner, string summary, Column[] columns, Row[] rows, bool isCrew)
    {
        Markup Line(Row row, int index) => $"""
            <tr{Markup.If(row.Job is null && !isCrew, $" class=\"{JsonText.NameOf(row.Step.Kind)}-row\"")}><td class="number">{Wording.Count(index + 1)}</td>{columns.Select(column => column.Cell(row))}<td class="tick"></td></tr>

            """;

        Markup table = $"""
            <div class="scroll"><table class="data cards"><thead>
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

    // Where no crew limits them, the fitters must be told. An end sorts before a start at the same time.
    private static int MostPmsAtOnce(Plan plan) =>
        plan.Machines
            .SelectMany(machine => machine.Steps.Where(step => step.Job is null))
            .SelectMany(step => new[] { (Time: step.Start, Change: 1), (Time: step.End, Change: -1) })
            .Order()
            .Aggregate((Now: 0, Most: 0), (busy, each) => (busy.Now + each.Change, Math.Max(busy.Most, busy.Now + each.Change)))
            .Most;

    internal sealed record Row(MachinePlan Machine, int Index, PlanStep Step)
    {
        /// <summary>The job, unless the step is a set-up or a PM.</summary>
        public Job? Job => Step.Kind == StepKind.Job ? Step.Job : null;
    }
}
