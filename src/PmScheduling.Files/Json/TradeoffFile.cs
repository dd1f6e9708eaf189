namespace PmScheduling.Files;

/// <summary>Writes a trade-off as JSON. Each point's <c>plan</c> is a whole plan file.</summary>
public static class TradeoffFile
{
    /// <summary>Writes the file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="tradeoff">The plans.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Tradeoff tradeoff)
    {
        ArgumentNullException.ThrowIfNull(tradeoff);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => TradeoffWriter.Write(writer, tradeoff), IsIndented(tradeoff)));
    }

    /// <summary>The trade-off as JSON text.</summary>
    /// <param name="tradeoff">The plans.</param>
    /// <returns>The content of the file.</returns>
    public static string ToJson(Tradeoff tradeoff)
    {
        ArgumentNullException.ThrowIfNull(tradeoff);
        return JsonText.ToText(writer => TradeoffWriter.Write(writer, tradeoff), IsIndented(tradeoff));
    }

    /// <summary>Writes the trade-off to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="tradeoff">The plans.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, Tradeoff tradeoff, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(tradeoff);
        return OutputStream.WriteJsonAsync(stream, writer => TradeoffWriter.Write(writer, tradeoff), IsIndented(tradeoff), cancellationToken);
    }

    private static bool IsIndented(Tradeoff tradeoff) => PlanFile.IsIndented(tradeoff.Points[0].Solution);
}
