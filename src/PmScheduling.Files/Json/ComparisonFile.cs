namespace PmScheduling.Files;

/// <summary>Writes a comparison of methods as JSON.</summary>
public static class ComparisonFile
{
    /// <summary>Writes the comparison to a file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="comparison">The comparison.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, MethodComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => ComparisonWriter.Write(writer, comparison)));
    }

    /// <summary>The comparison as JSON text.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <returns>What <c>pmsched compare --json</c> prints.</returns>
    public static string ToJson(MethodComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return JsonText.ToText(writer => ComparisonWriter.Write(writer, comparison));
    }

    /// <summary>Writes the comparison to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="comparison">The comparison.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, MethodComparison comparison, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return OutputStream.WriteJsonAsync(stream, writer => ComparisonWriter.Write(writer, comparison), indented: true, cancellationToken);
    }
}
