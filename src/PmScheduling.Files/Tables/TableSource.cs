namespace PmScheduling.Files;

/// <summary>Opens a file by its content, whatever its extension, and finds a table in it.</summary>
internal static class TableSource
{
    public static Sheet[] Open(TableFile file, TableReading reading) => file.ReadBytes() switch
    {
        [(byte)'P', (byte)'K', < 8, < 9, ..] and var bytes => Workbook.Sheets(bytes, file.Name),
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            throw new InvalidInputException(file.Name, "this is an old .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV."),
        var bytes => DelimitedText.Readings(TextDecoder.Decode(bytes, file.Name, reading), file.Name),
    };

    /// <summary>Whether a sheet bears one of the table's usual names.</summary>
    public static bool IsNamed(Sheet sheet, TableKind kind) => IsName(Words.Key(sheet.Name ?? ""), kind);

    /// <summary>Whether a sheet's name has one of them in it, as "Sales orders 2026" does.</summary>
    public static bool IsMentioned(Sheet sheet, TableKind kind) => IsNamed(sheet, kind) || Header.Split(sheet.Name ?? "").Any(word => IsName(word, kind));

    public static Layout Choose(string path, Sheet[] sheets, TableKind kind, TableReading reading)
    {
        bool isWorkbook = sheets.All(sheet => sheet.Name is not null);
        if (isWorkbook && reading.Options.Sheets.FirstOrDefault(sheet => Words.Same(sheet.Key, kind.Name)).Value is { } wanted)
        {
            sheets = [sheets.FirstOrDefault(sheet => Words.Same(sheet.Name!, wanted))
                ?? throw new InvalidInputException(path, $"it has no sheet {Words.Quoted(wanted)} for the {kind.Name}; its sheets are {Names(sheets)}.")];
        }

        // A sheet that bears the table's name wins, and then the one whose content speaks most for it.
        Layout[] best = sheets.Select(sheet => HeaderSearch.Find(sheet, kind, reading)).OfType<Layout>()
            .GroupBy(layout => (IsNamed(layout.Sheet, kind), layout.IsComplete, !layout.Sheet.IsHidden, kind.Evidence(layout), layout.Columns.Count, IsMentioned(layout.Sheet, kind)))
            .MaxBy(equals => equals.Key)?.ToArray()
            ?? throw new InvalidInputException(path, isWorkbook
                ? $"it has no sheet for the {kind.Name}; add one, or give --jobs FILE --machines FILE."
                : $"the file is empty; it should hold the {kind.Name} under a row of headers.");
        Layout layout = best.MaxBy(each => each.HeaderRow.Filled.Count())!;
        if (!layout.IsComplete)
        {
            throw Incomplete(layout, kind, reading);
        }

        return isWorkbook && best.Length > 1
            ? throw new InvalidInputException(path, $"the {kind.Name} could be on the sheets {Names(best.Select(each => each.Sheet))}; choose one with --sheet {kind.Name}=NAME.")
            : layout;
    }

    private static bool IsName(string key, TableKind kind) => kind.SheetNames.Split(' ').Any(name => name == key || name == key + "s");

    private static string Names(IEnumerable<Sheet> sheets) => Words.List(sheets.Select(sheet => Words.Quoted(sheet.Name!)));

    private static InvalidInputException Incomplete(Layout layout, TableKind kind, TableReading reading)
    {
        Field[] missing = kind.Needs.Select(fields => fields.Where(field => !layout.Columns.ContainsKey(field)).ToArray()).MinBy(fields => fields.Length)!;
        return new InvalidInputException(missing.Select(field => new InputFault
        {
            Item = $"{layout.Sheet.Place}, row {layout.HeaderRow.Number}",
            Field = field.Name,
            Message = $"no column {(reading.HeaderFor(kind, field) is (_, { Length: > 0 } header) ? $"{Words.Quoted(header)} " : "")}for the {field.Name} in the {kind.Name} table, "
                + $"whose headers seem to be {Words.List(layout.HeaderRow.Filled.Select(cell => Words.Quoted(cell.Text)))}; "
                + $"add the header {field.Name}, or name the column with --column {field.Name}=HEADER.",
        }));
    }
}
