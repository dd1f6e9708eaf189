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
            problem.Start is null ? [] : [new(header, row => time(row.Step) is { } hours ? problem.DateAt(hours) : null)];

        return
        [
            new("machine", row => row.Machine.Id),
            new("step", row => row.Number),
            new("kind", row => JsonText.NameOf(row.Step.Kind)),
            new("job", row => row.Step.Job?.Id),
            new("name", row => row.Step.Job?.Name),
            .. Dated("startDate", step => step.Start),
            .. Dated("endDate", step => step.End),
            new("start", row => row.Step.Start),
            new("end", row => row.Step.End),
            new("duration", row => row.Step.Job?.Duration ?? row.Machine.PmTime ?? 0),
            new("expectedRepairTime", row => row.Step.ExpectedRepairTime),
            new("expectedFailures", row => row.Step.ExpectedFailures),
            new("startAge", row => row.Step.StartAge),
            new("endAge", row => row.Step.EndAge),
            .. Dated("releaseDate", step => step.Job?.Release),
            .. Dated("dueDate", step => step.Job?.Due),
            new("release", row => row.Step.Job?.Release),
            new("due", row => row.Step.Job?.Due),
            new("tardiness", row => row.Step.Job?.Due is null ? null : row.Step.Tardiness),
        ];
    }

    private sealed record Row(Machine Machine, int Number, PlanStep Step);

    private sealed record Column(string Header, Func<Row, object?> Cell);
}
