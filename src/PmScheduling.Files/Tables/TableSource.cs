namespace PmScheduling.Files;

/// <summary>Opens a file by its content, whatever its extension, and finds a table in it.</summary>
internal static class TableSource
{
    public static Sheet[] Open(TableFile file, TableReading reading)
    {
        byte[] bytes = file.ReadBytes();
        return Workbook.Sheets(bytes, file.Name) ?? DelimitedText.Readings(TextDecoder.Decode(bytes, file.Name, reading), file.Name);
    }

    /// <summary>Whether a sheet bears one of the table's usual names.</summary>
    public static bool IsNamed(Sheet sheet, TableKind kind) => IsName(Words.Key(sheet.Name ?? ""), kind);

    /// <summary>Whether a sheet's name has one of them in it, as "Sales orders 2026" does.</summary>
    public static bool IsMentioned(Sheet sheet, TableKind kind) => IsNamed(sheet, kind) || Header.Split(sheet.Name ?? "").Any(word => IsName(word, kind));

    /// <summary>The likeliest layout for a table, which may yet lack a column.</summary>
    public static Layout Choose(string path, Sheet[] sheets, TableKind kind, TableReading reading)
    {
        bool isWorkbook = sheets.All(sheet => sheet.Name is not null);
        if (isWorkbook && reading.SheetFor(kind) is { } wanted)
        {
            sheets = [sheets.FirstOrDefault(sheet => Words.Same(sheet.Name!, wanted))
                ?? throw new InvalidInputException(path, $"it has no sheet {Words.Quoted(wanted)} for the {kind.Name}; its sheets are {Names(sheets)}.")];
        }

        // If one delimiter splits every line alike, another that leaves the first line whole only stands inside the cells.
        if (!isWorkbook && sheets.Any(sheet => sheet.Head is [{ Cells.Length: > 1 and var width }, _, ..] && sheet.Head.All(row => row.Cells.Length == width)))
        {
            sheets = Array.FindAll(sheets, sheet => sheet.Head is [{ Cells.Length: > 1 }, ..]);
        }

        // A sheet that bears the table's name wins, and then the one whose content speaks most for it.
        Layout[] best = sheets.Select(sheet => HeaderSearch.Find(sheet, kind, reading)).OfType<Layout>()
            .GroupBy(layout => (IsNamed(layout.Sheet, kind), layout.IsComplete, !layout.Sheet.IsHidden, kind.Evidence(layout), layout.Columns.Count, Words.Same(layout.Sheet.Name ?? "", kind.Name)))
            .MaxBy(equals => equals.Key)?.ToArray()
            ?? throw new InvalidInputException(path, isWorkbook
                ? $"it has no sheet for the {kind.Name}; add one, or give {Setting.Both(TableSetting.Jobs.Taking("FILE"), TableSetting.Machines.Taking("FILE"))}."
                : $"the file is empty; it should hold the {kind.Name} under a row of headers.");
        Layout layout = best.MaxBy(each => each.HeaderRow.Filled.Count())!;
        return isWorkbook && best.Length > 1 && layout.IsComplete
            ? throw new InvalidInputException(path, $"the {kind.Name} could be on the sheets {Names(best.Select(each => each.Sheet))}; choose one with {TableSetting.Sheet(kind.Name, "NAME")}.")
            : layout;
    }

    public static InvalidInputException Incomplete(Layout layout, TableReading reading)
    {
        TableKind kind = layout.Kind;
        Field[] missing = kind.Needs.Select(fields => fields.Where(field => !layout.Columns.ContainsKey(field)).ToArray()).MinBy(fields => fields.Length)!;
        return new InvalidInputException(missing.Select(field => new InputFault
        {
            Item = $"{layout.Sheet.Place}, row {layout.HeaderRow.Number}",
            Field = field.Name,
            Message = $"no column {(reading.HeaderFor(kind, field) is (_, { Length: > 0 } header) ? $"{Words.Quoted(header)} " : "")}for the {field.Name} in the {kind.Name} table, "
                + $"whose headers seem to be {Words.List(layout.HeaderRow.Filled.Select(cell => Words.Quoted(cell.Text)))}; "
                + $"add the header {field.Name}, or name the column with {TableSetting.Column(field.Name, "HEADER")}.{kind.Advice}",
        }));
    }

    private static bool IsName(string key, TableKind kind) => Vocabulary.Has(kind.SheetNames, key) || Vocabulary.Has(kind.SheetNames, key + "s");

    private static string Names(IEnumerable<Sheet> sheets) => Words.List(sheets.Select(sheet => Words.Quoted(sheet.Name!)));
}
