namespace PmScheduling.Files;

/// <summary>A column of a table in the report. Each cell carries its header, which a phone shows in place of the header row.</summary>
internal sealed record DataColumn<TRow>(string Header, Func<TRow, string> Text, bool IsName = false, bool IsWarning = false)
{
    /// <summary>The order in the chart that a cell leads to.</summary>
    public Func<TRow, string>? Order { get; init; }

    public Markup Heading => $"<th{NameClass}>{Header}</th>";

    private Markup NameClass => Markup.If(IsName, $" class=\"name\"");

    public Markup Cell(TRow row) => $"<td data-label=\"{Header}\"{(IsWarning ? Markup.Of($" class=\"bad\"") : NameClass)}>{Content(row)}</td>";

    private Markup Content(TRow row) => Order is null ? Markup.Of($"{Text(row)}") : Markup.Of($"""<a href="#schedule" data-order="{Order(row)}">{Text(row)}</a>""");
}

internal static class DataTable
{
    /// <summary>Leaves out a column that is <see langword="null"/>, or that is empty in every row and would only take room from the others.</summary>
    public static DataColumn<TRow>[] Filled<TRow>(IEnumerable<DataColumn<TRow>?> columns, IReadOnlyList<TRow> rows) =>
        [.. columns.OfType<DataColumn<TRow>>().Where(column => rows.Any(row => column.Text(row) != ""))];

    public static Markup Render<TRow>(DataColumn<TRow>?[] columns, IReadOnlyList<TRow> rows, Func<TRow, bool>? isLead = null)
    {
        DataColumn<TRow>[] shown = Filled(columns, rows);
        Markup Line(TRow row) => $"<tr{Markup.If(isLead?.Invoke(row) ?? false, $" class=\"lead\"")}>{shown.Select(column => column.Cell(row))}</tr>\n";
        return $"""
            <div class="scroll"><table class="data cards"><thead><tr>{shown.Select(column => column.Heading)}</tr></thead>
            <tbody>{rows.Select(Line)}</tbody></table></div>
            """;
    }
}
