namespace PmScheduling.Files;

/// <summary>Keeps track of what became of a table's columns and rows, to tell the user at the end.</summary>
internal sealed class TableAccount(Layout layout)
{
    private const int CellsSampled = 200;
    private static readonly Comparer<Row> ByNumber = Comparer<Row>.Create((one, other) => one.Number.CompareTo(other.Number));
    private readonly HashSet<Field> used = [];
    private readonly Dictionary<int, string> otherUses = [];
    private readonly Dictionary<int, Field> meanings = [];
    private readonly HashSet<(Field Field, string Unit)> units = [];
    private readonly List<(int Row, string Reason)> skipped = [];

    // The first filled cells of each column, from wherever in the table they are.
    private readonly List<List<(int Row, Cell Cell)>> samples = [];

    /// <summary>Every column that has a header or holds something.</summary>
    public IEnumerable<Header> Headers => Enumerable.Range(0, Math.Max(layout.HeaderRow.Cells.Length, samples.Count))
        .Where(column => !layout.HeaderRow[column].IsEmpty || (column < samples.Count && samples[column].Count > 0)).Select(column => Header.Parse(column, layout.HeaderRow[column].Text));

    /// <summary>The unread columns that are known not to matter.</summary>
    public HashSet<int> Harmless { get; } = [];

    /// <summary>What each status word did.</summary>
    public Dictionary<string, Choice> Statuses { get; } = [];

    public void Use(Field field) => used.Add(field);

    public bool Use(Header header, string use) => otherUses.TryAdd(header.Column, use);

    public bool IsUsed(Field field) => used.Contains(field);

    /// <summary>Records that a column's cells showed it to mean another field than its header does.</summary>
    public void Means(Header header, Field field) => meanings[header.Column] = field;

    public void Saw(Field field, string unit) => units.Add((field, unit));

    public IEnumerable<string> UnitsOf(Field field) => units.Where(each => each.Field == field).Select(each => each.Unit);

    public void Skip(int row, string reason) => skipped.Add((row, reason));

    public void Sample(int row, int column, Cell cell)
    {
        while (samples.Count <= column)
        {
            samples.Add([]);
        }

        if (samples[column].Count < CellsSampled && (cell.Kind != CellKind.Text || !Words.IsBlank(cell.Text)))
        {
            samples[column].Add((row, cell));
        }
    }

    /// <summary>A column's first cells in the rows that were read; if the sample ran out before those, in the rows that were not.</summary>
    public (Row? Row, Cell Cell)[] SampleOf(Header header, List<Row> rows)
    {
        List<(int Row, Cell Cell)> all = header.Column < samples.Count ? samples[header.Column] : [];
        (Row? Row, Cell Cell)[] found = [.. all.Select(each => (rows.BinarySearch(new Row(each.Row, []), ByNumber) is >= 0 and var place ? rows[place] : null, each.Cell))];
        return Array.FindAll(found, each => each.Row is not null) is var read && (read.Length > 0 || all.Count < CellsSampled) ? read : found;
    }

    /// <summary>What a profile is to say of a column. A field that today's rows did not need keeps its column.</summary>
    public string UseOf(Header header) =>
        meanings.GetValueOrDefault(header.Column)?.Name
        ?? Joined(layout.Columns.Where(column => column.Value.Column == header.Column).Select(column => column.Key.IsByMachine ? ColumnUse.ByMachine : column.Key.Name)
            .Concat(layout.SavedUse(header)?.Contains(ColumnUse.Carry, StringComparison.Ordinal) == true ? [ColumnUse.Carry] : []))
        ?? otherUses.GetValueOrDefault(header.Column)
        ?? (layout.SavedUse(header) is { } saved && saved != ColumnUse.Empty && !ColumnUse.Fields(saved, layout.Kind).Any() ? saved : null)
        ?? (header.Column < samples.Count && !Likeness.IsVoid([.. samples[header.Column].Select(each => each.Cell)]) ? ColumnUse.Ignore : ColumnUse.Empty);

    /// <summary>Reports the columns that were not read, and gives the record of the table.</summary>
    public ImportedTable Close(Table table)
    {
        ILookup<int, Field> fields = layout.Columns.Where(column => used.Contains(column.Key) || SampleOf(column.Value, table.Rows).Length == 0).ToLookup(column => column.Value.Column, column => column.Key);
        Header[] headers = [.. Headers];
        foreach (Field field in layout.Inferred.Where(field => used.Contains(field) && table.Has(field)))
        {
            table.NoteOnce(field, $"read as {field.Name}, by what its cells hold; {TableSetting.Column(field.Name, "")} leaves it unread.");
        }

        new UnreadColumns(table).Report(headers.Where(header => !fields.Contains(header.Column) && !otherUses.ContainsKey(header.Column)));
        ImportedColumn Report(Header header) => new(
            header, Joined(fields[header.Column].Select(field => field.Name)) ?? otherUses.GetValueOrDefault(header.Column), Joined(fields[header.Column].SelectMany(UnitsOf)));

        // A row that stands for several machines is there once for each.
        int rowCount = table.Rows.Where((row, place) => place == 0 || row.Number != table.Rows[place - 1].Number).Count();
        return new ImportedTable(layout, rowCount, headers.Select(Report), skipped.GroupBy(each => each.Reason, each => each.Row, (reason, rows) => new SkippedRows(reason, rows)));
    }

    private static string? Joined(IEnumerable<string> words) => string.Join(", ", words) is { Length: > 0 } text ? text : null;
}
