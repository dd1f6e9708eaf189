using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace PmScheduling.Files;

/// <summary>Splits CSV and TSV text into rows.</summary>
internal static class DelimitedText
{
    /// <summary>The text as each delimiter splits it; the header decides between them. Tab is first, so that a lone column keeps its decimal commas.</summary>
    public static Sheet[] Readings(string text, string path)
    {
        char[] delimiters = text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared and not ('"' or '\r' or '\n' or ' '), '\r' or '\n', ..]
            ? [declared]
            : ['\t', ';', ',', '|'];
        return Array.ConvertAll(delimiters, delimiter => new Sheet(path, Rows(text, delimiter, path)) { Delimiter = delimiter });
    }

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
            var cells = new Cell[parser.Count];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = Cell.Of(parser[column]);
            }

            if (runsOn)
            {
                throw new InvalidInputException($"{path}, row {parser.Row}", "a cell opens with a quotation mark that is not closed; close it, or remove it.");
            }

            if (!Array.TrueForAll(cells, cell => cell.IsEmpty))
            {
                yield return new Row(parser.Row, cells);
            }
        }
    }
}
