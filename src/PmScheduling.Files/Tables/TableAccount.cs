namespace PmScheduling.Files;

/// <summary>Keeps track of what became of a table's columns and rows, to tell the user at the end.</summary>
internal sealed class TableAccount(Layout layout)
{
    private readonly HashSet<Field> used = [];
    private readonly Dictionary<int, string> otherUses = [];
    private readonly HashSet<(Field Field, string Unit)> units = [];
    private readonly List<(int Row, string Reason)> skipped = [];

    /// <summary>The columns that hold something, although they have no header.</summary>
    public SortedSet<int> Headless { get; } = [];

    public void Use(Field field) => used.Add(field);

    public bool Use(Header header, string use) => otherUses.TryAdd(header.Column, use);

    public void Saw(Field field, string unit) => units.Add((field, unit));

    public void Skip(int row, string reason) => skipped.Add((row, reason));

    /// <summary>Notes the columns that were not read, and warns of those that would change the answer.</summary>
    public ImportedTable Close(Table table)
    {
        ILookup<int, Field> fields = layout.Columns.Where(column => table.Rows.Count == 0 || used.Contains(column.Key)).ToLookup(column => column.Value.Column, column => column.Key);
        Header[] headers =
        [
            .. Enumerable.Range(0, layout.HeaderRow.Cells.Length).Where(column => !layout.HeaderRow[column].IsEmpty).Union(Headless).Order()
                .Select(column => Header.Parse(column, layout.HeaderRow[column].Text)),
        ];
        foreach (Field field in layout.Inferred.Where(field => used.Contains(field) && table.Has(field)))
        {
            table.NoteOnce(field, $"read as {field.Name}, by what its cells hold; {TableSetting.Column(field.Name, "")} leaves it unread.");
        }

        List<Header> ignored = [];
        foreach (Header header in headers.Where(header => !fields.Contains(header.Column) && !otherUses.ContainsKey(header.Column)))
        {
            if (layout.Kind.Cautions.FirstOrDefault(caution => caution.Concerns(header, layout)) is { } caution)
            {
                table.Warn(header, $"not read. {caution.Text}");
            }
            else
            {
                ignored.Add(header);
            }
        }

        if (ignored.Count > 0)
        {
            table.Note($"ignored column{(ignored.Count > 1 ? "s" : "")} {Words.List(ignored.Select(Describe).OrderBy(text => !text.EndsWith(')')), most: 40)}; {TableSetting.Column("FIELD", "HEADER")} reads one.");
        }

        ImportedColumn Report(Header header) => new(
            header,
            Joined(fields[header.Column].Select(field => field.Name)) ?? otherUses.GetValueOrDefault(header.Column),
            Joined(units.Where(each => fields[header.Column].Contains(each.Field)).Select(each => each.Unit)));
        return new ImportedTable(layout, table.Rows.Count, headers.Select(Report), skipped.GroupBy(each => each.Reason, each => each.Row, (reason, rows) => new SkippedRows(reason, rows)));
    }

    private static string? Joined(IEnumerable<string> words) => string.Join(", ", words) is { Length: > 0 } text ? text : null;

    private string Describe(Header header)
    {
        Field[] fields = layout.Kind.Fields;
        Field? rival = fields.FirstOrDefault(field => layout.Columns.TryGetValue(field, out Header? read) && read.Column != header.Column && field.Rank(header) is not null);
        Field? near = fields.FirstOrDefault(field => layout.Lacks(field) && field.Rank(header) is null
            && header.Stem.Length > 4 && Spelling.Nearest(header.Stem, field.Keys.Take(2)) is not null);
        return header.Label + (rival is not null ? $" ({rival.Name} is read from {layout.Columns[rival].Label})" : near is not null ? $" (did you mean {near.Name}?)" : "");
    }
}
