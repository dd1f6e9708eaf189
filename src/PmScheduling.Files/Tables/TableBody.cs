using System.Text.RegularExpressions;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Tells a table's data from its titles, units, totals and repeated headers, and notes each row that it passes over.</summary>
internal sealed partial class TableBody(Layout layout, TableAccount account, TableReading reading)
{
    private const long MostCells = 30_000_000;
    private const int MostNotes = 10;
    private readonly List<Row> data = [];
    private readonly Func<Row, Row> narrow = Row.Keeping([.. layout.KeptColumns]);
    private readonly RowWidths? widths = layout.Sheet.Delimiter is { } delimiter ? new RowWidths(layout, delimiter, reading) : null;
    private readonly List<int> passed = [];

    // The lines of prose since the last row of data, and whether that row had several cells.
    private readonly List<string> prose = [];
    private bool endsWide;
    private Totals? totals;

    public List<Row> Read()
    {
        foreach (Row row in layout.Sheet.Rows)
        {
            if (data.Count + passed.Count > Limits.MaxJobs + 1000 || (data.Count > 0 && (long)data.Count * data[0].Cells.Length > MostCells))
            {
                throw new InvalidInputException(layout.Sheet.Place, Invariant($"the table is over the limit of {Limits.MaxJobs:N0} rows, or of {MostCells:N0} cells in the columns that are read; split it."));
            }

            if (row.Number == layout.HeaderRow.Number || (layout.IsStacked && row.Number == layout.HeaderRow.Number - 1))
            {
                continue;
            }

            if (WhyNotData(row) is { } why)
            {
                Pass(row.Number, why, row.Filled.Select(cell => cell.Text));
            }
            else
            {
                Take(row);
            }
        }

        PassFootnotes();
        widths?.Report(data.Count);
        NoteRows(passed.Skip(MostNotes), "also passed over, as not data");
        NoteRows(data.Where(row => row.IsHidden).Select(row => row.Number), "hidden in the workbook, but read like the others");
        return data;
    }

    [GeneratedRegex(@"^(\*|(notes?|source|exported|generated|printed|created|page|end of|total)\b|\(?[0-9]+ (rows|records))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Footnote();

    private void Fault(Row row, string message) => reading.Fault(Place(row), null, message, (layout.Sheet, row.Number));

    private string Place(Row row) => $"{layout.Sheet.Place}, row {row.Number}";

    private void Take(Row row)
    {
        data.Add(narrow(row));
        widths?.Check(row);
        (int filled, int last) = (0, 0);
        for (int column = 0; column < row.Cells.Length; column++)
        {
            if (row.Cells[column].IsEmpty)
            {
                continue;
            }

            (filled, last) = (filled + 1, column);
            account.Sample(row.Number, column, row.Cells[column]);
        }

        if (filled == 1 && row[last] is { Kind: CellKind.Text, Text: var text } && text.Contains(' ', StringComparison.Ordinal))
        {
            prose.Add(text);
        }
        else
        {
            prose.Clear();
            endsWide = filled > 1;
        }
    }

    private void Pass(int number, string why, IEnumerable<string> cells)
    {
        account.Skip(number, why);
        passed.Add(number);
        if (passed.Count <= MostNotes)
        {
            reading.Note(layout.Sheet.PlaceOf([number]), $"passed over {why}: {Words.Quoted(string.Join(" | ", cells))}.");
        }
    }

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
        totals ??= new Totals(layout, data);
        if (totals.Closes(row))
        {
            return true;
        }

        if (totals.IsLabelled(row) && layout.Kind.DistrustsTotals)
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
        int top = data.Count - prose.Count;
        for (int first = top; endsWide && first < data.Count; first++)
        {
            if (data[first].Number > data[first - 1].Number + 1 || Footnote().IsMatch(prose[first - top]))
            {
                for (int index = first; index < data.Count; index++)
                {
                    Pass(data[index].Number, "a footnote", [prose[index - top]]);
                }

                data.RemoveRange(first, data.Count - first);
            }
        }
    }

    private void NoteRows(IEnumerable<int> rows, string text)
    {
        if (rows.Any())
        {
            reading.Note(layout.Sheet.PlaceOf(rows), $"{text}.");
        }
    }
}
