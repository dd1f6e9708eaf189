using System.Text;

namespace PmScheduling.Files;

/// <summary>Reads and writes the JSON problem file.</summary>
public static class ProblemFile
{
    /// <summary>Reads a problem file.</summary>
    /// <param name="path">The file, in UTF-8 or UTF-16.</param>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; all are listed.</exception>
    public static Problem Read(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return InputFile.Naming(path, () => FromBytes(bytes));
    }

    /// <summary>Reads a problem from JSON text.</summary>
    /// <param name="json">The content of a problem file.</param>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">The text has faults; all are listed.</exception>
    public static Problem Parse(string json) => FromBytes(Encoding.UTF8.GetBytes(json));

    /// <summary>Reads a problem from a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">The file's content, such as the body of a request.</param>
    /// <param name="cancellationToken">Abandons the reading.</param>
    /// <returns>The problem.</returns>
    /// <exception cref="InvalidInputException">The content has faults; all are listed.</exception>
    public static async Task<Problem> ReadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        FromBytes(await InputFile.ReadBytesAsync(stream, "problem", cancellationToken).ConfigureAwait(false));

    /// <summary>Writes a problem file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="problem">The problem.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => ProblemWriter.Write(writer, problem)));
    }

    /// <summary>The problem as JSON text.</summary>
    /// <param name="problem">The problem.</param>
    /// <returns>The content of a problem file.</returns>
    public static string ToJson(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return JsonText.ToText(writer => ProblemWriter.Write(writer, problem));
    }

    /// <summary>Writes a problem file's content to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, Problem problem, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return OutputStream.WriteJsonAsync(stream, writer => ProblemWriter.Write(writer, problem), indented: true, cancellationToken);
    }

    private static Problem FromBytes(byte[] bytes) => JsonText.Read(bytes, ProblemReader.Read);
}
