using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace PmScheduling.Files;

/// <summary>Writes CSV that a <see cref="Table"/> reads back unchanged, and in which a spreadsheet finds no formula.</summary>
internal static class CsvText
{
    /// <summary>A cell is text, a number, or null for none.</summary>
    public static void Write(Stream stream, IEnumerable<string> headers, IEnumerable<IEnumerable<object?>> rows)
    {
        object?[][] table = [[.. headers], .. rows.Select(row => row.ToArray())];

        // Excel needs the byte-order mark to read anything beyond ASCII; other programs are happier without it.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: !table.SelectMany(row => row).OfType<string>().All(text => Ascii.IsValid(text)));
        using var csv = new CsvWriter(new StreamWriter(stream, encoding, leaveOpen: true), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            // A spreadsheet set to split at semicolons or tabs must not find a formula in the middle of a name.
            ShouldQuote = cell => cell.Field?.Any(letter => letter is ',' or ';' or '"' or < ' ') == true,
        });
        foreach (object?[] row in table)
        {
            foreach (object? cell in row)
            {
                csv.WriteField(cell is string text ? FormulaGuard.Add(text) : Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.NextRecord();
        }
    }
}
