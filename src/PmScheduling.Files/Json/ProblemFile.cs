using System.Text;
using System.Text.Json;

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

    private static Problem FromBytes(byte[] bytes)
    {
        using JsonDocument document = JsonText.Parse(bytes);
        return ProblemReader.Read(document);
    }
}
