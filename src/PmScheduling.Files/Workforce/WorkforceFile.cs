using System.Text;
using PmScheduling.Workforce;

namespace PmScheduling.Files;

/// <summary>Reads and writes the JSON file that describes a maintenance department.</summary>
public static class WorkforceFile
{
    /// <summary>Reads a workforce file.</summary>
    /// <param name="path">The file, in UTF-8 or UTF-16.</param>
    /// <param name="workload">A production plan's workload to cover. The file may then leave out its machines and periods.</param>
    /// <returns>The department.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; all are listed.</exception>
    public static WorkforceProblem Read(string path, Workload? workload = null)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return InputFile.Naming(path, () => FromBytes(bytes, workload));
    }

    /// <summary>Reads a department from JSON text, as <see cref="Read"/> does from a file.</summary>
    /// <param name="json">The content of a workforce file.</param>
    /// <param name="workload">A production plan's workload to cover.</param>
    /// <returns>The department.</returns>
    /// <exception cref="InvalidInputException">The text has faults; all are listed.</exception>
    public static WorkforceProblem Parse(string json, Workload? workload = null) => FromBytes(Encoding.UTF8.GetBytes(json), workload);

    /// <summary>Reads a department from a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">The file's content, such as the body of a request.</param>
    /// <param name="workload">A production plan's workload to cover.</param>
    /// <param name="cancellationToken">Abandons the reading.</param>
    /// <returns>The department.</returns>
    /// <exception cref="InvalidInputException">The content has faults; all are listed.</exception>
    public static async Task<WorkforceProblem> ReadAsync(Stream stream, Workload? workload = null, CancellationToken cancellationToken = default) =>
        FromBytes(await InputFile.ReadBytesAsync(stream, "workforce", cancellationToken).ConfigureAwait(false), workload);

    /// <summary>Writes a workforce file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="problem">The department.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, WorkforceProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => WorkforceWriter.Write(writer, problem)));
    }

    /// <summary>The department as JSON text.</summary>
    /// <param name="problem">The department.</param>
    /// <returns>The content of a workforce file.</returns>
    public static string ToJson(WorkforceProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return JsonText.ToText(writer => WorkforceWriter.Write(writer, problem));
    }

    /// <summary>Writes a workforce file's content to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="problem">The department.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, WorkforceProblem problem, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return OutputStream.WriteJsonAsync(stream, writer => WorkforceWriter.Write(writer, problem), indented: true, cancellationToken);
    }

    private static WorkforceProblem FromBytes(byte[] bytes, Workload? workload) => JsonText.Read(bytes, json => WorkforceReader.Read(json, workload));
}
