namespace PmScheduling.Files;

/// <summary>Warns of each sheet that was not read, unless it holds only free text or the user has settled it.</summary>
internal static class UnreadSheets
{
    private const int RowsJudged = 100;

    /// <param name="sheets">The unread sheets of one workbook.</param>
    /// <param name="waived">The tables that come from elsewhere, or that the user has left unread.</param>
    /// <param name="reading">The reading.</param>
    public static void Report(Sheet[] sheets, TableKind[] waived, TableReading reading)
    {
        List<string> harmless = [];
        foreach (Sheet sheet in sheets.Where(sheet => sheet.Head.Count > 0))
        {
            if (reading.Profile is { } profile && profile.OtherSheets.TryGetValue(sheet.Name!, out Choice saved))
            {
                reading.Draft.OtherSheets[sheet.Name!] = saved;
            }
            else if (reading.Profile is not null)
            {
                reading.Fault(sheet.Place, null, $"the layout has changed since {reading.Profile.Name} was saved: this sheet is new; add it there under otherSheets, or save a new profile.");
            }
            else if (!waived.Any(kind => TableSource.IsMentioned(sheet, kind)) && Content(sheet, reading.Likeness) is [_, ..] content)
            {
                bool linksMachines = content.Contains(Likeness.Machines) && reading.Kinds.Contains(Eligibility.Kind) && content.Count(seems => seems.StartsWith("names", StringComparison.Ordinal)) > 1;
                reading.Ask(sheet, $"not read, although it holds {string.Join(", ", content)}. " + (linksMachines
                    ? $"If it says what may run where, give {TableSetting.Sheet(Eligibility.Kind.Name, Words.Quoted(sheet.Name!))}."
                    : $"If it is one of the tables, give {TableSetting.Sheet("TABLE", Words.Quoted(sheet.Name!))}."));
            }
            else
            {
                reading.Draft.OtherSheets.TryAdd(sheet.Name!, new Choice(ColumnUse.Ignore));
                harmless.Add(sheet.Name!);
            }
        }

        if (harmless.Count > 0)
        {
            reading.Note(sheets[0].Path, $"sheets not read: {Words.List(harmless.Select(Words.Quoted))}.");
        }
    }

    private static string[] Content(Sheet sheet, Likeness likeness)
    {
        Row[] rows = [.. sheet.Head.Take(RowsJudged)];
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();

        // The first cell of a column may be its header, or already data.
        string? Seems(int column) => rows.Select(row => row[column]).Where(cell => !cell.IsEmpty).ToArray() is [var top, _, ..] cells ? likeness.Of(Header.Parse(column, top.Text), cells[1..]) : null;
        return [.. Enumerable.Range(0, width).Select(Seems).OfType<string>().Distinct()];
    }
}
