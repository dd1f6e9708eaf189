namespace PmScheduling.Files;

/// <summary>Writes a simulation's report as JSON.</summary>
public static class RiskFile
{
    /// <summary>Writes the report to a file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="report">The report.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, RiskReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => RiskWriter.Write(writer, report)));
    }

    /// <summary>The report as JSON text.</summary>
    /// <param name="report">The report.</param>
    /// <returns>What <c>pmsched simulate --json</c> prints.</returns>
    public static string ToJson(RiskReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return JsonText.ToText(writer => RiskWriter.Write(writer, report));
    }

    /// <summary>Writes the report to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="report">The report.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, RiskReport report, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(report);
        return OutputStream.WriteJsonAsync(stream, writer => RiskWriter.Write(writer, report), indented: true, cancellationToken);
    }
}
