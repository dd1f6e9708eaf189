using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>Writes the result of a fit: as a machine table to plan with, or as JSON.</summary>
public static class FitFile
{
    /// <summary>Writes a file, whole or not at all.</summary>
    /// <param name="path">A .csv or .xlsx file for the machine table of <see cref="FitReport.ToMachines"/>, or a .json file for the whole fit.</param>
    /// <param name="report">The fit.</param>
    /// <exception cref="InvalidInputException">The file cannot be written, or a machine table lacks the PM time or the repair time.</exception>
    public static void Write(string path, FitReport report)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(report);
        OutputFile.Write(path, Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".CSV" => stream => MachineTableWriter.WriteCsv(stream, report),
            ".XLSX" => stream => MachineTableWriter.WriteWorkbook(stream, report),
            ".JSON" => stream => JsonText.Write(stream, writer => FitWriter.Write(writer, report)),
            _ => throw new InvalidInputException(path, "the extension picks the format; use one of .csv, .xlsx, .json."),
        });
    }

    /// <summary>The fit as JSON text.</summary>
    /// <param name="report">The fit.</param>
    /// <returns>The content of a .json file.</returns>
    public static string ToJson(FitReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return JsonText.ToText(writer => FitWriter.Write(writer, report));
    }

    /// <summary>Writes the whole fit as JSON to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="report">The fit.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, FitReport report, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(report);
        return OutputStream.WriteJsonAsync(stream, writer => FitWriter.Write(writer, report), indented: true, cancellationToken);
    }

    /// <summary>Writes the machine table as CSV to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="report">The fit.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    /// <exception cref="InvalidInputException">The PM time or the repair time is lacking.</exception>
    public static Task WriteCsvAsync(Stream stream, FitReport report, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(report);
        return OutputStream.WriteAsync(stream, buffer => MachineTableWriter.WriteCsv(buffer, report), cancellationToken);
    }

    /// <summary>Writes the machine table as an .xlsx file to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="report">The fit.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    /// <exception cref="InvalidInputException">The PM time or the repair time is lacking.</exception>
    public static Task WriteWorkbookAsync(Stream stream, FitReport report, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(report);
        return OutputStream.WriteAsync(stream, buffer => MachineTableWriter.WriteWorkbook(buffer, report), cancellationToken);
    }
}
