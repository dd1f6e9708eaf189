using static System.FormattableString;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Tells a table's data from its titles, units, totals and repeated headers, and notes each row that it passes over.</summary>
internal sealed partial class TableBody(Layout layout, TableKind kind, TableReading reading)
{
    private const long MostCells = 30_000_000;
    private const int MostNotes = 10;
    private readonly List<Row> data = [];
    private readonly List<(Row Row, string Why)> passed = [];

    // The sum of each numeric column over the first `summed` rows, under either decimal mark.
    private readonly Dictionary<(int Column, DecimalMark Mark), double> sums = [];
    private int summed;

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

            if (row.Number == layout.HeaderRow.Number)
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

        CheckWidths();
        foreach ((Row row, string why) in passed.Take(MostNotes))
        {
            reading.Note(Place(row), $"passed over {why}: {Words.Quoted(string.Join(" | ", row.Filled.Select(cell => cell.Text)))}.");
        }

        NoteRows(passed.Skip(MostNotes).Select(each => each.Row), "also passed over, as not data");
        NoteRows(data.Where(row => row.IsHidden), "hidden in the workbook, but read like the others");
        return data;
    }

    [GeneratedRegex(@"^((grand|sub)[- ]?)?(totals?|totales|sum|suma|summe|gesamt|gesamtsumme)( general)?\s*(:|\(.*\))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalLabel();

    private static NumberText NumberIn(Cell cell) => cell.Kind == CellKind.Text ? NumberText.Parse(cell.Text) : new NumberText(cell.Number, cell.Number);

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
        bool IsLabel(Cell cell) => cell.Kind == CellKind.Text && TotalLabel().IsMatch(cell.Text);
        if (!Array.Exists(row.Cells, IsLabel)
            || !kind.Labels.Where(layout.Columns.ContainsKey).Select(field => row[layout.Columns[field].Column]).All(cell => cell.IsEmpty || IsLabel(cell)))
        {
            return false;
        }

        int[] columns = [.. layout.Columns.Where(column => column.Key.Kind != FieldKind.Text).Select(column => column.Value.Column)];
        bool addsUp = columns.All(column => !NumberIn(row[column]).IsNumber);
        foreach ((int column, DecimalMark mark) in columns.SelectMany(_ => Enum.GetValues<DecimalMark>(), (column, mark) => (column, mark)))
        {
            double section = data.Skip(summed).Sum(each => NumberIn(each[column]).Under(mark) ?? 0);
            double all = sums[(column, mark)] = sums.GetValueOrDefault((column, mark)) + section;
            addsUp |= NumberIn(row[column]).Under(mark) is > 0 and var total && data.Count > 1 && (IsNear(total, all) || IsNear(total, section));
        }

        summed = data.Count;
        if (!addsUp && kind.DistrustsTotals)
        {
            reading.Fault(Place(row), null, "this looks like a row of totals, but is not the sum of the rows above; delete it, or give it another name if it is data.");
        }
        else if (!addsUp)
        {
            reading.Note(Place(row), "named like a row of totals, but not the sum of the rows above, so read as data.");
        }

        return addsUp;

        // A sheet shows its total rounded.
        static bool IsNear(double total, double sum) => Math.Abs(total - sum) <= 0.005 * sum;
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
            reading.Fault(Place(row), null, $"it has {row.Cells.Length} cells, but the header has {width}; {fix}, or give every column a header.");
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
