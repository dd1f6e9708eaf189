using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace PmScheduling.Files;

/// <summary>Splits CSV and TSV text into rows.</summary>
internal static class DelimitedText
{
    private const int LongestLine = 1_000_000;

    /// <summary>The text as each delimiter splits it; the header decides between them. Tab is first, so that a lone column keeps its decimal commas.</summary>
    public static Sheet[] Readings(string text, string path)
    {
        RequireShortLines(text, path);
        char[] delimiters = Declared(text) is { } declared ? [declared] : ['\t', ';', ',', '|'];
        return Array.ConvertAll(delimiters, delimiter => new Sheet(path, Rows(text, delimiter, path)) { Delimiter = delimiter });
    }

    // Excel takes a first line such as sep=; for the delimiter.
    private static char? Declared(string text) =>
        text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared and not ('"' or '\r' or '\n' or ' '), '\r' or '\n', ..] ? declared : null;

    // The parser sets no limit, and a line of nothing but delimiters would fill the memory with cells.
    private static void RequireShortLines(string text, string path)
    {
        int number = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.Length > LongestLine)
            {
                throw new InvalidInputException($"{path}, row {number}", "the line has over a million characters; check that the file is a table with a line for each row.");
            }
        }
    }

    // Exports write ="007" so that Excel keeps the zeros.
    private static Cell ToCell(string text) => Cell.Of(text is ['=', '"', .. var inner, '"'] && !inner.Contains('"', StringComparison.Ordinal) ? inner : text);

    private static IEnumerable<Row> Rows(string text, char delimiter, string path)
    {
        bool runsOn = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            ExceptionMessagesContainRawData = false,

            // A quote inside a cell, as in 12" pipe, is harmless. One that opens a cell and never closes swallows the rows below.
            BadDataFound = bad => runsOn |= bad.Field.AsSpan().ContainsAny('\r', '\n'),
        });
        while (parser.Read())
        {
            if (parser.Count > Sheet.MostColumns)
            {
                throw new InvalidInputException($"{path}, row {parser.Row}", $"it has {parser.Count} cells, but the limit is {Sheet.MostColumns}; remove columns.");
            }

            var cells = new Cell[parser.Count];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = ToCell(parser[column]);
            }

            if (runsOn)
            {
                throw new InvalidInputException($"{path}, row {parser.Row}", "a cell opens with a quotation mark that is not closed; close it, or remove it.");
            }

            if (!Array.TrueForAll(cells, cell => cell.IsEmpty) && !(parser.Row == 1 && Declared(text) is not null))
            {
                yield return new Row(parser.Row, cells);
            }
        }
    }
}
