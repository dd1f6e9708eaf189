using System.Text;
using PmScheduling.Workforce;

namespace PmScheduling.Files;

/// <summary>Writes a staffing with its results as JSON, and reads the assignments back.</summary>
public static class StaffingFile
{
    /// <summary>Reads the <c>staffing</c> list of a file, for <see cref="WorkforcePlanner.Evaluate"/>. Results in it are passed over.</summary>
    /// <param name="path">The file.</param>
    /// <returns>The assignments.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; all are listed.</exception>
    public static IReadOnlyList<Assignment> Read(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return InputFile.Naming(path, () => FromBytes(bytes));
    }

    /// <summary>Reads assignments from JSON text, as <see cref="Read"/> does from a file.</summary>
    /// <param name="json">The content of a staffing file.</param>
    /// <returns>The assignments.</returns>
    /// <exception cref="InvalidInputException">The text has faults; all are listed.</exception>
    public static IReadOnlyList<Assignment> Parse(string json) => FromBytes(Encoding.UTF8.GetBytes(json));

    /// <summary>Reads assignments from a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">The file's content, such as the body of a request.</param>
    /// <param name="cancellationToken">Abandons the reading.</param>
    /// <returns>The assignments.</returns>
    /// <exception cref="InvalidInputException">The content has faults; all are listed.</exception>
    public static async Task<IReadOnlyList<Assignment>> ReadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        FromBytes(await InputFile.ReadBytesAsync(stream, "staffing", cancellationToken).ConfigureAwait(false));

    /// <summary>Writes a staffing file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="solution">The staffing with its results.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, WorkforceSolution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => StaffingWriter.Write(writer, solution)));
    }

    /// <summary>The staffing with its results, as JSON text.</summary>
    /// <param name="solution">The staffing with its results.</param>
    /// <returns>The content of a staffing file.</returns>
    public static string ToJson(WorkforceSolution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return JsonText.ToText(writer => StaffingWriter.Write(writer, solution));
    }

    /// <summary>Writes a staffing file's content to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="solution">The staffing with its results.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, WorkforceSolution solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return OutputStream.WriteJsonAsync(stream, writer => StaffingWriter.Write(writer, solution), indented: true, cancellationToken);
    }

    private static Assignment[] FromBytes(byte[] bytes) => JsonText.Read(bytes, StaffingReader.Read);
}
