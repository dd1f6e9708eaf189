using System.Text.RegularExpressions;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Tells a table's data from its titles, units, totals and repeated headers, and notes each row that it passes over.</summary>
internal sealed partial class TableBody(Layout layout, TableKind kind, TableReading reading)
{
    private const long MostCells = 30_000_000;
    private const int MostNotes = 10;
    private readonly List<Row> data = [];
    private readonly List<(Row Row, string Why)> passed = [];
    private Totals? totals;

    public List<Row> Read()
    {
        long cells = 0;
        foreach (Row row in layout.Sheet.Rows)
        {
            cells += row.Cells.Length;
            if (data.Count + passed.Count > Limits.MaxJobs + 1000 || cells > MostCells)
            {
                throw new InvalidInputException(layout.Sheet.Place, Invariant($"the table is over the limit of {Limits.MaxJobs:N0} rows or {MostCells:N0} cells; split it, or remove columns."));
            }

            if (row.Number == layout.HeaderRow.Number || (layout.IsStacked && row.Number == layout.HeaderRow.Number - 1))
            {
                continue;
            }

            if (WhyNotData(row) is { } why)
            {
                passed.Add((row, why));
            }
            else
            {
                data.Add(row);
            }
        }

        PassFootnotes();
        CheckWidths();
        foreach ((Row row, string why) in passed.Take(MostNotes))
        {
            reading.Note(Place(row), $"passed over {why}: {Words.Quoted(string.Join(" | ", row.Filled.Select(cell => cell.Text)))}.");
        }

        NoteRows(passed.Skip(MostNotes).Select(each => each.Row), "also passed over, as not data");
        NoteRows(data.Where(row => row.IsHidden), "hidden in the workbook, but read like the others");
        return data;
    }

    [GeneratedRegex(@"^(\*|(notes?|source|exported|generated|printed|created|page|end of|total)\b|\(?[0-9]+ (rows|records))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Footnote();

    private void Fault(Row row, string message) => reading.Fault(Place(row), null, message, (layout.Sheet, row.Number));

    private string Place(Row row) => $"{layout.Sheet.Place}, row {row.Number}";

    private string? WhyNotData(Row row) =>
        row.Number < layout.HeaderRow.Number ? "what stands above the header"
        : layout.Columns.Values.All(header => row[header.Column].IsEmpty) ? "a row with nothing in the columns that are read"
        : layout.Columns.Values.All(header => row[header.Column].Text == header.Text) ? "a repeat of the header"
        : row[0].Text is ['#', ' ', ..] or ['`', '`', '`', ..] && row.Filled.Count() == 1 ? "a comment"
        : data.Count == 0 && TakeUnits(row) ? "a row of units, which were applied"
        : IsTotal(row) ? "a row of totals"
        : null;

    private bool TakeUnits(Row row)
    {
        KeyValuePair<Field, Header>[] filled = [.. layout.Columns.Where(column => !row[column.Value.Column].IsEmpty)];
        bool IsUnit(KeyValuePair<Field, Header> column) => row[column.Value.Column] is { Kind: CellKind.Text, Text: var text }
            && (text == "-" || (column.Key.Kind != FieldKind.Text && !text.Any(char.IsDigit)
                && (column.Key.Kind == FieldKind.Number || text[0] is '(' or '[' || Header.Parse(0, $"x ({text})").Unit is not null)));
        if (!filled.All(IsUnit))
        {
            return false;
        }

        foreach ((Field field, Header header) in filled.Where(column => column.Value.Unit is null && row[column.Value.Column].Text != "-"))
        {
            layout.Columns[field] = Header.Parse(header.Column, $"{header.Text} ({row[header.Column].Text.Trim('(', ')', '[', ']')})");
        }

        return true;
    }

    private bool IsTotal(Row row)
    {
        totals ??= new Totals(layout, kind, data);
        if (totals.Closes(row))
        {
            return true;
        }

        if (totals.IsLabelled(row) && kind.DistrustsTotals)
        {
            Fault(row, "this looks like a row of totals, but is not the sum of the rows above; delete it, or give it another name if it is data.");
        }
        else if (totals.IsLabelled(row))
        {
            reading.Note(Place(row), "named like a row of totals, but not the sum of the rows above, so read as data.");
        }

        return false;
    }

    /// <summary>Lines of prose that end a table of several columns, set off by an empty row or worded as a footnote.</summary>
    private void PassFootnotes()
    {
        static bool IsProse(Row row) => row.Filled.ToArray() is [{ Kind: CellKind.Text } cell] && cell.Text.Contains(' ', StringComparison.Ordinal);

        int full = data.FindLastIndex(row => !IsProse(row));
        if (full < 0 || data[full].Filled.Count() == 1)
        {
            return;
        }

        for (int first = full + 1; first < data.Count; first++)
        {
            if (data[first].Number > data[first - 1].Number + 1 || Footnote().IsMatch(data[first].Filled.First().Text))
            {
                passed.AddRange(data[first..].Select(row => (row, "a footnote")));
                data.RemoveRange(first, data.Count - first);
            }
        }
    }

    // In a text file, a row longer than the header has a delimiter inside a cell, which shifts all that follows.
    private void CheckWidths()
    {
        if (layout.Sheet.Delimiter is not { } delimiter)
        {
            return;
        }

        int width = layout.HeaderRow.Cells.Length;
        string fix = $"put quotation marks round any cell that holds {(delimiter == '\t' ? "a tab" : $"\"{delimiter}\"")}";
        Row[] longer = [.. data.Where(row => row.Cells.Length > width)];
        foreach (Row row in longer.Where(row => row.Cells.Skip(width).Any(cell => !cell.IsEmpty)))
        {
            Fault(row, $"it has {row.Cells.Length} cells, but the header has {width}; {fix}, or give every column a header.");
        }

        NoteRows(longer.Length < data.Count ? longer : [], $"more cells than the header, the extra ones empty; if cells have shifted, {fix}");
    }

    private void NoteRows(IEnumerable<Row> rows, string text)
    {
        string[] numbers = [.. rows.Select(row => Invariant($"{row.Number}"))];
        if (numbers.Length > 0)
        {
            reading.Note($"{layout.Sheet.Place}, row{(numbers.Length > 1 ? "s" : "")} {Words.List(numbers)}", $"{text}.");
        }
    }
}
