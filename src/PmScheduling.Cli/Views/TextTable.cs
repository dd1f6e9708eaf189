using System.Globalization;
using Spectre.Console;

namespace PmScheduling.Cli;

/// <summary>A table of plain text that fits the terminal. Its first columns are text; the rest are numbers or dates, which never wrap.</summary>
/// <remarks>To fit, it wraps its headers, then its text, and then leaves out columns.</remarks>
internal sealed class TextTable(int textColumns, params IEnumerable<string> headers)
{
    private const int LongestCell = 300;

    // Text gives way down to the first width before a column is left out, and down to the second before an unlisted one is.
    private const int RoomyText = 24;
    private const int TightText = 12;

    private readonly string[] headers = [.. headers.Select(Clean)];
    private readonly List<string[]> rows = [];

    /// <summary>The headers of the columns to leave out first, in that order. After them, columns go from the right.</summary>
    public IReadOnlyList<string> DropOrder { get; init; } = [];

    /// <summary>Tells the reader which columns there was no room for.</summary>
    public static void Mention(Terminal terminal, IEnumerable<string> dropped)
    {
        if (string.Join(", ", dropped.Distinct()) is { Length: > 0 } names)
        {
            terminal.Line($"No room for: {names}. Widen the window, or use --json.");
        }
    }

    public void Add(params IEnumerable<string> cells) => rows.Add([.. cells.Select(Clean)]);

    public void Show(Terminal terminal) => Mention(terminal, Draw(terminal));

    /// <summary>Draws the table, and returns the headers left out, so that a run of like tables can share one <see cref="Mention"/>.</summary>
    public IReadOnlyList<string> Draw(Terminal terminal)
    {
        List<Column> columns = Fit(terminal.Width);
        void Rule(char left, char middle, char right) =>
            terminal.Output.WriteLine($"{left}{string.Join(middle, columns.Select(column => new string('─', column.Width + 2)))}{right}");

        Rule('┌', '┬', '┐');
        DrawRow(terminal, columns, headers);
        Rule('├', '┼', '┤');
        rows.ForEach(row => DrawRow(terminal, columns, row));
        Rule('└', '┴', '┘');
        return [.. headers.Where((_, index) => columns.All(column => column.Index != index))];
    }

    private static string Clean(string cell) => cell.Length > LongestCell && new StringInfo(cell) is { LengthInTextElements: > LongestCell } text
        ? Terminal.Printable(text.SubstringByTextElements(0, LongestCell)) + "…"
        : Terminal.Printable(cell);

    private static int Span(IEnumerable<int> widths) => widths.Sum(width => width + 3) + 1;

    private static void DrawRow(Terminal terminal, List<Column> columns, string[] cells)
    {
        List<string>[] wrapped = [.. columns.Select(column => WordWrap.Lines(cells.ElementAtOrDefault(column.Index) ?? "", column.Width))];
        for (int line = 0; line < wrapped.Max(cell => cell.Count); line++)
        {
            terminal.Output.WriteLine($"│ {string.Join(" │ ", columns.Zip(wrapped, (column, cell) => column.Pad(cell.ElementAtOrDefault(line) ?? "")))} │");
        }
    }

    private List<Column> Fit(int room)
    {
        List<Column> columns = [.. Enumerable.Range(0, headers.Length).Select(Measure)];
        bool Fits(int text) => Span(columns.Select(column => column.Narrowest(text))) <= room;
        foreach (string header in DropOrder.TakeWhile(_ => !Fits(RoomyText)))
        {
            columns.RemoveAll(column => column.Index > 0 && headers[column.Index] == header);
        }

        while (columns.Count > 1 && !Fits(TightText))
        {
            columns.RemoveAt(columns.Count - 1);
        }

        // What room is left goes to the text, a cell at a time, and then to whole headers.
        int text = TightText;
        while (text < room && Fits(text + 1))
        {
            text++;
        }

        columns = [.. columns.Select(column => column with { Width = column.Narrowest(text) })];
        for (int place = 0; place < columns.Count; place++)
        {
            int lack = headers[columns[place].Index].GetCellWidth() - columns[place].Width;
            if (lack > 0 && Span(columns.Select(column => column.Width)) + lack <= room)
            {
                columns[place] = columns[place] with { Width = columns[place].Width + lack };
            }
        }

        return columns;
    }

    private Column Measure(int index)
    {
        string[] cells = [.. rows.Select(row => row.ElementAtOrDefault(index) ?? "").Append("")];
        int longestWord = Math.Min(RoomyText, cells.Append(headers[index]).Max(WordWrap.LongestWord));
        return new Column(index, index < textColumns, Math.Max(longestWord, cells.Max(cell => cell.GetCellWidth())), longestWord);
    }

    private sealed record Column(int Index, bool IsText, int Width, int LongestWord)
    {
        public int Narrowest(int text) => IsText ? Math.Min(Width, Math.Max(text, LongestWord)) : Width;

        public string Pad(string cell)
        {
            string space = new(' ', Math.Max(0, Width - cell.GetCellWidth()));
            return IsText ? cell + space : space + cell;
        }
    }
}
