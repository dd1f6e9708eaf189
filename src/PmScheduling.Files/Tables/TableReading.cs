namespace PmScheduling.Files;

/// <summary>One reading of one or more tables: its options, and the notes and faults that it gathers.</summary>
internal sealed class TableReading
{
    private readonly List<string> notes = [];
    private readonly List<(InputFault Fault, int Table, int Row)> faults = [];
    private readonly Dictionary<string, Sheet[]> files = [];
    private readonly List<Table> tables = [];
    private readonly List<Sheet> opened = [];
    private readonly HashSet<string> unusedColumns;
    private bool lacksTable;

    public TableReading(TableOptions? options, params TableKind[] kinds)
    {
        Options = options ?? new TableOptions();
        unusedColumns = [.. Options.Columns.Keys];
        foreach (string option in unusedColumns.Where(option => !kinds.Any(kind => kind.Fields.Any(field => Names(option, kind, field)))))
        {
            Fault($"--column {option}", null, $"there is no such field; use one of {string.Join(", ", kinds.SelectMany(kind => kind.Fields).Select(field => field.Name).Distinct())}.");
        }

        foreach (string table in Options.Sheets.Keys.Where(table => !kinds.Any(kind => Words.Same(kind.Name, table))))
        {
            Fault($"--sheet {table}", null, $"there is no such table; use {string.Join(" or ", kinds.Select(kind => kind.Name))}.");
        }

        if (Options.TimeUnit <= TimeSpan.Zero)
        {
            Fault("--time-unit", null, $"the unit is {Options.TimeUnit}, but must be longer than 0.");
        }

        ThrowIfAny();
    }

    public TableOptions Options { get; }

    public void Note(string place, string text) => notes.Add($"{place}: {text}");

    public void Fault(string place, string? field, string message, (Sheet Sheet, int Row)? at = null) =>
        faults.Add((new InputFault { Item = place, Field = field, Message = message }, at is { } cell ? opened.IndexOf(cell.Sheet) : -1, at?.Row ?? 0));

    public void ThrowIfAny()
    {
        if (faults.Count > 0)
        {
            throw new InvalidInputException(faults.OrderBy(each => (each.Table, each.Row)).Select(each => each.Fault).Distinct());
        }
    }

    /// <summary>The option that maps a field, with the header that it gives. One that names the table comes first.</summary>
    public (string Option, string Header)? HeaderFor(TableKind kind, Field field) =>
        Options.Columns.Where(column => Names(column.Key, kind, field)).OrderByDescending(column => column.Key.Contains('.', StringComparison.Ordinal))
            .Select(column => ((string, string)?)(column.Key, column.Value.Trim())).FirstOrDefault();

    /// <summary>The table of this kind in a file; null, with a fault, if there is none.</summary>
    public Table? Open(string path, TableKind kind)
    {
        try
        {
            if (!files.TryGetValue(path, out Sheet[]? sheets))
            {
                files[path] = sheets = TableSource.Open(path, this);
            }

            Layout layout = TableSource.Choose(path, [.. sheets.Where(sheet => sheet.Name is null || !opened.Contains(sheet))], kind, this);
            unusedColumns.ExceptWith(layout.Chosen.Values);
            opened.Add(layout.Sheet);
            tables.Add(new Table(layout, kind, this));
            return tables[^1];
        }
        catch (InvalidInputException error)
        {
            lacksTable = true;
            faults.AddRange(error.Faults.Select(fault => (fault, -1, 0)));
            return null;
        }
    }

    /// <summary>Opens the table of a reading that has no other.</summary>
    public Table OpenOnly(string path, TableKind kind)
    {
        Table? table = Open(path, kind);
        RequireTables();
        return table!;
    }

    /// <summary>Call this once every table is open: a missing table, or a mapping that fits none, explains the faults that would follow.</summary>
    public void RequireTables()
    {
        foreach (string option in lacksTable ? [] : unusedColumns)
        {
            IEnumerable<string> headers = tables.SelectMany(table => table.Layout.Headers).Where(header => header.Text.Length > 0).Select(header => header.Label);
            Fault($"--column {option}={Options.Columns[option]}", null, $"no table with that field has that header; the headers are {Words.List(headers)}.");
        }

        if (lacksTable || unusedColumns.Count > 0)
        {
            ThrowIfAny();
        }
    }

    public Imported<T> Finish<T>(T value)
    {
        ThrowIfAny();
        bool converted = tables.Any(table => table.Times.Converted);
        tables.ForEach(table => table.Account(converted));
        foreach ((string path, Sheet[] sheets) in files)
        {
            string[] unread = [.. sheets.Except(tables.Select(table => table.Layout.Sheet)).Select(sheet => sheet.Name).OfType<string>()];
            if (unread.Length > 0)
            {
                Note(path, $"sheets not read: {Words.List(unread.Select(Words.Quoted))}.");
            }
        }

        return new Imported<T>(value, notes);
    }

    private static bool Names(string option, TableKind kind, Field field) =>
        option.Split('.', 2) is [var table, var name] ? Words.Same(table, kind.Name) && field.IsCalled(name) : field.IsCalled(option);
}
