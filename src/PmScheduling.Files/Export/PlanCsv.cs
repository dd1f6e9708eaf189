using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;

namespace PmScheduling.Files;

/// <summary>Writes a plan as CSV, with a row for each step.</summary>
/// <remarks>A name that a spreadsheet would run as a formula gets an apostrophe in front.</remarks>
public static partial class PlanCsv
{
    /// <summary>Writes a CSV file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="solution">The plan to write.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Solution solution) => OutputFile.Write(path, stream => Write(stream, solution));

    /// <summary>Writes CSV to a stream, as UTF-8, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="solution">The plan to write.</param>
    public static void Write(Stream stream, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var table = new StepTable(solution.Plan);

        // Without a byte-order mark, Excel reads anything beyond ASCII in the local code page.
        bool isAscii = table.Rows.All(row => row.OfType<string>().All(text => Ascii.IsValid(text)));
        using var csv = new CsvWriter(new StreamWriter(stream, new UTF8Encoding(!isAscii), leaveOpen: true), CultureInfo.InvariantCulture);
        foreach (object?[] row in table.Rows.Prepend([.. table.Headers]))
        {
            foreach (object? cell in row)
            {
                csv.WriteField(Spell(cell));
            }

            csv.NextRecord();
        }
    }

    private static string? Spell(object? cell) => cell switch
    {
        string text => InnerFormulaStart().Replace(FormulaGuard.Add(text), "'"),
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };

    // Where the list separator is not a comma, a spreadsheet also starts a cell after a semicolon, a tab or a line break.
    [GeneratedRegex("""(?<=[;\t\r\n])(?="?[=+\-@])""")]
    private static partial Regex InnerFormulaStart();
}
