namespace PmScheduling.Files;

/// <summary>One reading of one or more tables: its options, and the notes and faults that it gathers.</summary>
internal sealed class TableReading
{
    private readonly List<string> notes = [];
    private readonly HashSet<string> warnings = [];
    private readonly List<(InputFault Fault, int Table, int Row)> faults = [];
    private readonly Dictionary<object, Sheet[]> files = [];
    private readonly List<Table> tables = [];
    private readonly List<Sheet> opened = [];
    private readonly List<Sheet> doubted = [];
    private readonly HashSet<string> unusedColumns;
    private readonly HashSet<RowFilter> unusedFilters;

    public TableReading(TableOptions? options, params TableKind[] kinds)
    {
        options ??= new TableOptions();
        (Kinds, Profile) = (kinds, options.Profile?.Parts);
        Options = Profile?.Under(options) ?? options;
        unusedColumns = [.. Options.Columns.Keys];
        unusedFilters = [.. Options.Filters];
        foreach (string option in unusedColumns.Where(option => !kinds.Any(kind => kind.Fields.Any(field => Names(option, kind, field)))))
        {
            Fault(TableSetting.Columns.At(option), null, $"there is no such field; use one of {string.Join(", ", kinds.SelectMany(kind => kind.Fields).Select(field => field.Name).Distinct())}.");
        }

        foreach (string table in Options.Sheets.Keys.Where(table => !kinds.Any(kind => Words.Same(kind.Name, table))))
        {
            Fault(TableSetting.Sheets.At(table), null, $"there is no such table; use {string.Join(kinds.Length > 2 ? ", " : " or ", kinds.Select(kind => kind.Name))}.");
        }

        if (Options.TimeUnit <= TimeSpan.Zero)
        {
            Fault(TableSetting.TimeUnit.ToString(), null, $"the unit is {Options.TimeUnit}, but must be longer than 0.");
        }

        foreach ((string question, string answer) in options.Assumptions.Where(each => Question.FaultIn(each.Key, each.Value) is not null))
        {
            Fault(TableSetting.Assumptions.At(question), null, Question.FaultIn(question, answer)!);
        }

        Profile?.Faults(kinds).ToList().ForEach(fault => Fault(fault.Place, null, fault.Message));
        ThrowIfAny();
        Draft = new ProfileDraft(Profile ?? new ProfileParts(), options);
    }

    public TableKind[] Kinds { get; }

    /// <summary>The profile to read by, if there is one.</summary>
    public ProfileParts? Profile { get; }

    public ProfileDraft Draft { get; }

    public Likeness Likeness { get; } = new();

    /// <summary>A table of settings may add to them.</summary>
    public TableOptions Options { get; set; }

    /// <summary>Whether a table could not be read, which explains many a fault that would follow.</summary>
    public bool LacksTable { get; private set; }

    public void Note(string place, string text) => notes.Add($"{place}: {text}");

    public void Warn(string place, string text)
    {
        if (warnings.Add($"{place}: {text}"))
        {
            Note(place, text);
        }
    }

    /// <summary>A warning that a profile can settle once and for all.</summary>
    public void Ask(string place, string text)
    {
        Warn(place, text);
        Draft.Questions.Add($"{place}: {text}");
    }

    public void Ask(Layout layout, Header[] headers, string text)
    {
        layout.Doubted.UnionWith(headers.Select(header => header.Column));
        Ask($"{layout.Sheet.Place}, column{(headers.Length > 1 ? "s" : "")} {Words.List(headers.Select(header => header.Label), most: 40)}", text);
    }

    /// <summary>Warns that a sheet is not read.</summary>
    public void Ask(Sheet sheet, string text)
    {
        Draft.OtherSheets[sheet.Name!] = new Choice(ColumnUse.Ignore, IsOpen: true);
        doubted.Add(sheet);
        Ask(sheet.Place, text);
    }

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

    /// <summary>The sheet that the user names for a table. An empty name leaves the table unread.</summary>
    public string? SheetFor(TableKind kind) => Options.Sheets.FirstOrDefault(sheet => Words.Same(sheet.Key, kind.Name)).Value
        ?? (Profile is null ? null : Profile.Tables.TryGetValue(kind.Name, out SavedTable? saved) ? saved.Sheet : "");

    /// <summary>The filters that apply to a table, each with its column.</summary>
    public IEnumerable<(RowFilter Filter, Header Header)> FiltersFor(Layout layout)
    {
        foreach (RowFilter filter in Options.Filters)
        {
            if (RowFilters.ColumnOf(filter, layout) is { } header)
            {
                unusedFilters.Remove(filter);
                yield return (filter, header);
            }
        }
    }

    /// <summary>The sheets of a file that no table has taken. A text file can serve several tables.</summary>
    public Sheet[] FreeSheets(TableFile file)
    {
        if (!files.TryGetValue(file.Identity, out Sheet[]? sheets))
        {
            files[file.Identity] = sheets = TableSource.Open(file, this);
        }

        return [.. sheets.Where(sheet => sheet.Name is null || !opened.Contains(sheet))];
    }

    /// <summary>The table of this kind in a file; null, with a fault, if there is none.</summary>
    public Table? Open(TableFile file, TableKind kind) => Load(Find(file, kind));

    /// <summary>Takes the sheet that holds a table, without reading its rows yet; null, with a fault, if there is none.</summary>
    public Layout? Find(TableFile file, TableKind kind) => Attempt(() => Profile?.Tables.ContainsKey(kind.Name) == false
        ? throw new InvalidInputException(file.Name, $"{Profile.Name} has no table {kind.Name}; add \"{kind.Name}\": {{}} to its tables to read this one without its help, or save a new profile.")
        : Take(TableSource.Choose(file.Name, FreeSheets(file), kind, this)));

    public Layout Take(Layout layout)
    {
        if (layout.Saved?.Changes(layout).ToArray() is [_, ..] changes)
        {
            throw new InvalidInputException(
                $"{layout.Sheet.Place}, row {layout.HeaderRow.Number}",
                $"the layout has changed since {Profile!.Name} was saved: {string.Join(", and ", changes)}; mend the columns of its table {layout.Kind.Name}, or save a new profile.");
        }

        unusedColumns.ExceptWith(layout.Chosen.Values);
        opened.Add(layout.Sheet);
        return layout;
    }

    public Table? Load(Layout? layout) => layout is null ? null : Attempt(() =>
    {
        tables.Add(layout.IsComplete ? new Table(layout, this) : throw TableSource.Incomplete(layout, this));
        return tables[^1];
    });

    /// <summary>Opens the table of a reading that has no other.</summary>
    public Table OpenOnly(TableFile file, TableKind kind)
    {
        Table? table = Open(file, kind);
        RequireTables();
        return table!;
    }

    /// <summary>Call this once every table is open: a missing table, or a mapping that fits none, explains the faults that would follow.</summary>
    public void RequireTables()
    {
        IEnumerable<string> headers = tables.SelectMany(table => table.Layout.Headers).Where(header => header.Text.Length > 0).Select(header => header.Label);
        foreach (string option in LacksTable ? [] : unusedColumns)
        {
            Fault(TableSetting.Column(option, Options.Columns[option]), null, $"no table with that field has that header; the headers are {Words.List(headers)}.");
        }

        foreach (RowFilter filter in LacksTable ? [] : unusedFilters)
        {
            Fault(TableSetting.Filter(filter), null, $"no table has that header; the headers are {Words.List(headers)}.");
        }

        string[] absent = LacksTable || Profile is null ? [] : [.. Profile.Tables.Keys.Except(tables.Select(table => table.Layout.Kind.Name)).Except(Options.Sheets.Keys, StringComparer.OrdinalIgnoreCase)];
        foreach (string table in absent)
        {
            Fault(Profile!.Name, null, $"it has a table {table}, which the input lacks; give that table's file, or take it out of the profile.");
        }

        if (LacksTable || unusedColumns.Count > 0 || unusedFilters.Count > 0 || absent.Length > 0)
        {
            ThrowIfAny();
        }
    }

    public Imported<T> Finish<T>(T value)
    {
        ThrowIfAny();
        bool converted = tables.Any(table => table.Times.Converted);
        List<ImportedTable> accounts = [];
        foreach (Table table in tables.OrderBy(table => opened.IndexOf(table.Layout.Sheet)))
        {
            table.Times.NoteBareColumns(converted);
            accounts.Add(table.Account.Close(table));
        }

        foreach (Sheet[] sheets in files.Values)
        {
            TableKind[] waived = Array.FindAll(Kinds, kind => SheetFor(kind) is "" || tables.Exists(table => table.Layout.Kind.Name == kind.Name && !sheets.Contains(table.Layout.Sheet)));
            UnreadSheets.Report([.. sheets.Except(opened).Except(doubted).Where(sheet => sheet.Name is not (null or ProblemTemplate.HelpSheet))], waived, this);
        }

        ThrowIfAny();
        TableProfile profile = Draft.Finish(tables.OrderBy(table => opened.IndexOf(table.Layout.Sheet)), Options);
        if (Profile?.Open.Intersect(profile.Parts.Open).ToArray() is [_, ..] open)
        {
            Warn(Profile.Name, $"these guesses are not yet confirmed: {Words.List(open)}; take away each question mark, or write another value.");
        }
        else if (Profile is null && Draft.Questions.Count > 0)
        {
            notes.Add($"a profile settles the doubts about a layout once and for all; {TableSetting.SavingProfile}.");
        }

        // What a profile says needs no note.
        return new Imported<T>(value, Profile is null ? notes : notes.Where(warnings.Contains), notes.Where(warnings.Contains), accounts, profile);
    }

    private static bool Names(string option, TableKind kind, Field field) =>
        option.Split('.', 2) is [var table, var name] ? Words.Same(table, kind.Name) && field.IsCalled(name) : field.IsCalled(option);

    // The faults of one table wait, so that those of the others come with them.
    private T? Attempt<T>(Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (InvalidInputException error)
        {
            LacksTable = true;
            faults.AddRange(error.Faults.Select(fault => (fault, -1, 0)));
            return null;
        }
    }
}
