using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace PmScheduling.Files;

/// <summary>Splits CSV and TSV text into rows.</summary>
internal static class DelimitedText
{
    private const int LongestLine = 1_000_000;

    /// <summary>The text as each delimiter splits it; the header decides between them. Tab is first, so that a lone column keeps its decimal commas.</summary>
    public static Sheet[] Readings(Func<TextReader> open, string path)
    {
        string start = Start(open);
        if (start.AsSpan().TrimStart() is ['{', ..] or ['<', '?' or '!' or 'h' or 't', ..] or ['%', 'P', 'D', 'F', ..])
        {
            throw new InvalidInputException(path, "this is JSON, a web page or a PDF, not a table; give a CSV, TSV or .xlsx file.");
        }

        RequireShortLines(open, path);
        char? declared = Declared(start);
        char[] delimiters = declared is null ? ['\t', ';', ',', '|'] : [declared.Value];
        return Array.ConvertAll(delimiters, delimiter => new Sheet(path, Rows(open, delimiter, path).Where(row => row.Number > 1 || declared is null)) { Delimiter = delimiter });
    }

    private static string Start(Func<TextReader> open)
    {
        using TextReader text = open();
        char[] start = new char[1024];
        return new string(start, 0, text.ReadBlock(start));
    }

    // Excel takes a first line such as sep=; for the delimiter.
    private static char? Declared(string text) =>
        text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared and not ('"' or '\r' or '\n' or ' '), '\r' or '\n', ..] ? declared : null;

    // The parser sets no limit, and a line of nothing but delimiters would fill the memory with cells.
    private static void RequireShortLines(Func<TextReader> open, string path)
    {
        using TextReader text = open();
        char[] block = new char[1 << 14];
        (int number, int length) = (1, 0);
        while (text.Read(block) is > 0 and var count)
        {
            ReadOnlySpan<char> read = block.AsSpan(0, count);
            int end = read.LastIndexOfAny('\r', '\n');
            (number, length) = (number + read.Count('\n'), end < 0 ? length + count : count - end - 1);
            if (length > LongestLine)
            {
                throw new InvalidInputException($"{path}, row {number}", "the line has over a million characters; check that the file is a table with a line for each row.");
            }
        }
    }

    // Exports write ="007" so that Excel keeps the zeros.
    private static Cell ToCell(string text) => Cell.Of(text is ['=', '"', .. var inner, '"'] && !inner.Contains('"', StringComparison.Ordinal) ? inner : text);

    private static IEnumerable<Row> Rows(Func<TextReader> open, char delimiter, string path)
    {
        bool runsOn = false;
        using var parser = new CsvParser(open(), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            ExceptionMessagesContainRawData = false,

            // A quote inside a cell, as in 12" pipe, is harmless. One that opens a cell and never closes swallows the rows below.
            BadDataFound = bad => runsOn |= bad.Field.AsSpan().ContainsAny('\r', '\n'),
        });
        for (int line = 0; parser.Read(); line = parser.RawRow)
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

            if (!Array.TrueForAll(cells, cell => cell.IsEmpty))
            {
                yield return new Row(parser.Row, cells) { MayBeSeveral = parser.RawRow > line + 1 && JoinsRows(parser, delimiter, path) };
            }
        }
    }

    /// <summary>Whether each line of a record would be a whole row by itself. Two ditto marks do that, by quoting all that lies between them.</summary>
    private static bool JoinsRows(CsvParser parser, char delimiter, string path)
    {
        string[][] lines = [.. parser.RawRecord.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(delimiter, StringSplitOptions.TrimEntries))];
        if (lines.Length < 2 || lines[0].Length < 2 || !Array.TrueForAll(lines, cells => cells.Length == lines[0].Length))
        {
            return false;
        }

        return Array.IndexOf(lines[0], "\"") is >= 0 and var column && lines[^1].Contains("\"")
            ? throw new InvalidInputException(
                $"{path}, row {parser.Row}, column number {column + 1}",
                "the cell is a lone quotation mark, which joins this row to those below; if it is a ditto mark, write the value out.")
            : true;
    }
}
