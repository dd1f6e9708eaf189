namespace PmScheduling.Files;

/// <summary>A column of a table in the report. Each cell carries its header, which a phone shows in place of the header row.</summary>
internal sealed record DataColumn<TRow>(string Header, Func<TRow, string> Text, bool IsName = false, bool IsWarning = false)
{
    public Markup Heading => $"<th{NameClass}>{Header}</th>";

    private Markup NameClass => Markup.If(IsName, $" class=\"name\"");

    public Markup Cell(TRow row) => $"<td data-label=\"{Header}\"{(IsWarning ? Markup.Of($" class=\"bad\"") : NameClass)}>{Text(row)}</td>";
}

internal static class DataTable
{
    /// <summary>A column that is <see langword="null"/> is left out.</summary>
    public static Markup Render<TRow>(DataColumn<TRow>?[] columns, IEnumerable<TRow> rows)
    {
        DataColumn<TRow>[] shown = [.. columns.OfType<DataColumn<TRow>>()];
        return $"""
            <div class="scroll"><table class="data cards"><thead><tr>{shown.Select(column => column.Heading)}</tr></thead>
            <tbody>{rows.Select(row => Markup.Of($"<tr>{shown.Select(column => column.Cell(row))}</tr>\n"))}</tbody></table></div>
            """;
    }
}
