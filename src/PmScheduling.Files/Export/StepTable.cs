namespace PmScheduling.Files;

/// <summary>A plan as a table with a row for each step: what the CSV file and the workbook share.</summary>
internal sealed class StepTable(Plan plan)
{
    private readonly Column[] columns = ColumnsFor(plan.Problem);

    public IEnumerable<string> Headers => columns.Select(column => column.Header);

    /// <summary>Each cell is text, an <see cref="int"/>, a <see cref="double"/>, a date or <see langword="null"/>.</summary>
    public IEnumerable<object?[]> Rows =>
        plan.Machines
            .SelectMany(machine => machine.Steps.Select((step, index) => new Row(machine.Machine, index + 1, step)))
            .Select(row => Array.ConvertAll(columns, column => column.Cell(row)));

    private static Column[] ColumnsFor(Problem problem)
    {
        Column[] Dated(string header, Func<PlanStep, double?> time) =>
            problem.Start is null ? [] : [new(header, row => time(row.Step) is { } hours ? problem.AnyDateAt(hours) : null)];

        Column[] IfAny(string header, Func<Job, object?> cell) =>
            problem.Jobs.Any(job => cell(job) is not null) ? [new(header, row => row.Step.Job is { } job ? cell(job) : null)] : [];

        static Job? Run(PlanStep step) => step.Kind == StepKind.Job ? step.Job : null;

        return
        [
            new("machine", row => IdText.Escape(row.Machine.Id)),
            new("step", row => row.Number),
            new("kind", row => JsonText.NameOf(row.Step.Kind)),
            new("job", row => row.Step.Job is { } job ? IdText.Escape(job.Id) : null),
            new("name", row => row.Step.Job?.Name),
            .. IfAny("order", job => job.Order),
            .. IfAny("family", job => job.Family),
            .. IfAny("quantity", job => job.Quantity),
            .. Dated("startDate", step => step.Start),
            .. Dated("endDate", step => step.End),
            new("start", row => row.Step.Start),
            new("end", row => row.Step.End),
            new("duration", row => row.Step.Duration),
            new("expectedRepairTime", row => row.Step.ExpectedRepairTime),
            new("expectedFailures", row => row.Step.ExpectedFailures),
            new("startAge", row => row.Step.StartAge),
            new("endAge", row => row.Step.EndAge),
            .. Dated("releaseDate", step => Run(step)?.Release),
            .. Dated("dueDate", step => Run(step)?.Due),
            new("release", row => Run(row.Step)?.Release),
            new("due", row => Run(row.Step)?.Due),
            new("tardiness", row => Run(row.Step)?.Due is null ? null : row.Step.Tardiness),
            .. IfAny("after", job => job.After.Count == 0 ? null : string.Join(", ", job.After)),
            .. IfAny("tools", job => job.Tools.Count == 0 ? null : string.Join(", ", job.Tools)),
        ];
    }

    private sealed record Row(Machine Machine, int Number, PlanStep Step);

    private sealed record Column(string Header, Func<Row, object?> Cell);
}
