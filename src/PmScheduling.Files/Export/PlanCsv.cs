using System.Globalization;

namespace PmScheduling.Files;

/// <summary>Writes a plan as CSV, with a row for each step.</summary>
/// <remarks>A name that a spreadsheet would run as a formula gets an apostrophe in front.</remarks>
public static class PlanCsv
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
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(solution);
        var table = new StepTable(solution.Plan);
        CsvText.Write(stream, table.Headers, table.Rows.Select(row => row.Select(Spell)));
    }

    /// <summary>Writes CSV to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="solution">The plan to write.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, Solution solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return OutputStream.WriteAsync(stream, buffer => Write(buffer, solution), cancellationToken);
    }

    private static object? Spell(object? cell) => cell switch
    {
        string text => FormulaGuard.AddInner(text),
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => cell,
    };
}
