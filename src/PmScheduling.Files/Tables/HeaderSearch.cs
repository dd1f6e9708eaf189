using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Finds a sheet's header: the row that names the most fields, among those that are unlike the rows around them.</summary>
internal static partial class HeaderSearch
{
    private const int RowsSearched = 100;
    private const int RowsCompared = 10;

    // Headers of some field that are just as usual in a cell.
    private static readonly HashSet<string> EverydayWords =
        [.. "press line system age repair pm failure fail down start end work run production part life unit pool tool setup".Split(' ')];

    /// <summary>Null for an empty sheet.</summary>
    public static Layout? Find(Sheet sheet, TableKind kind, TableReading reading)
    {
        List<Layout> layouts = [];
        Layout? above = null;
        foreach ((int index, Row row) in sheet.Head.Take(RowsSearched).Index())
        {
            var layout = new Layout(sheet, row, kind, reading);
            if (IsData(layout, index))
            {
                above = null;
                continue;
            }

            layouts.Add(layout);
            if (above is { Columns.Count: > 0 } && above.HeaderRow.Number == row.Number - 1 && layout.Columns.Count > 0
                && above.Headers.Any(header => header.Text.Length > 0 && row[header.Column].IsEmpty))
            {
                layouts.Add(new Layout(sheet, Stack(above.HeaderRow, row), kind, reading) { IsStacked = true });
            }

            above = layout;
        }

        Layout? best = layouts.MaxBy(layout => (layout.IsComplete, layout.Columns.Count, layout.Columns.Count == 0 ? layout.HeaderRow.Filled.Count() : 0));
        best = layouts.Find(layout => IsHeaderOver(layout, best!)) ?? best;
        best?.Infer();
        return best;
    }

    /// <summary>Whether a row that names more fields stands over one that holds a number or a date, which is then data whatever its words.</summary>
    private static bool IsHeaderOver(Layout upper, Layout lower) =>
        upper.HeaderRow.Number < lower.HeaderRow.Number && upper.Columns.Count > lower.Columns.Count
        && lower.Headers.All(header => header.Text.Length == 0 || upper.HeaderRow[header.Column].Shape == CellShape.Words)
        && lower.HeaderRow.Filled.Any(cell => cell.Shape is CellShape.Amount or CellShape.Date);

    /// <summary>Whether a row belongs under a header further up, even if a cell such as "Press" or "Age" could name a field.</summary>
    private static bool IsData(Layout layout, int index)
    {
        IReadOnlyList<Row> head = layout.Sheet.Head;
        Row row = layout.HeaderRow;
        int[] filled = [.. layout.Headers.Where(header => header.Text.Length > 0).Select(header => header.Column)];
        bool Covers(Row other) => 4 * filled.Count(column => !other[column].IsEmpty) >= 3 * filled.Length;
        if (layout.Columns.Keys.Any(layout.Chosen.ContainsKey) || !head.Take(index).Any(Covers))
        {
            return false;
        }

        Row[] below = [.. head.Skip(index + 1).Take(RowsCompared)];
        Row[] around = [.. below.Append(head[index - 1]).Where(other => !Array.TrueForAll(filled, column => other[column].Text == row[column].Text))];
        int alike = filled.Count(column => Array.Exists(around, other => AreAlike(row[column], other[column])));
        bool IsEveryday(Header header) =>
            EverydayWords.Contains(header.Key) && Array.TrueForAll(below, other => !other[header.Column].Text.Any(char.IsDigit));
        return alike >= Math.Max(1, layout.Columns.Count)
            || (layout.Columns.Count > 0 && head[index - 1].Number == row.Number - 1 && Covers(head[index - 1]) && layout.Columns.Values.All(IsEveryday));
    }

    // Two numbers, two dates, the same word, or codes such as WS-1 and WS-12.
    private static bool AreAlike(Cell one, Cell other) =>
        one.Shape == other.Shape && (one.Shape != CellShape.Words || Digits().Replace(one.Text, "0") == Digits().Replace(other.Text, "0"));

    /// <summary>The lower row, with the upper one's text in its gaps and round its bare units.</summary>
    private static Row Stack(Row upper, Row lower)
    {
        Cell Join(int column) => lower[column].IsEmpty ? upper[column]
            : upper[column].IsEmpty || TimeUnit.Named(lower[column].Text) is null ? lower[column]
            : new Cell($"{upper[column].Text} ({lower[column].Text.Trim('(', ')', '[', ']')})");

        return lower with { Cells = [.. Enumerable.Range(0, Math.Max(upper.Cells.Length, lower.Cells.Length)).Select(Join)] };
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
