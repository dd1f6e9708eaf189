using System.Text;
using System.Text.Json;
using PmScheduling.Workforce;

namespace PmScheduling.Files;

/// <summary>Writes a staffing with its results as JSON, and reads the assignments back.</summary>
public static class StaffingFile
{
    internal const int FormatVersion = 1;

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

    private static Assignment[] FromBytes(byte[] bytes)
    {
        using JsonDocument document = JsonText.Parse(bytes);
        List<InputFault> faults = [];
        var root = JsonFields.Root(document, "staffing", FormatVersion, faults);
        Assignment[] staffing = [.. root.Objects("staffing", "assignment", required: true).Select(ReadAssignment)];
        return faults.Count == 0 ? staffing : throw new InvalidInputException(faults);
    }

    private static Assignment ReadAssignment(JsonFields fields)
    {
        fields.Allow([.. StaffingTable.Columns.Select(column => column.Name)]);
        return StaffingTable.ReadRow(
            field => fields.Text(field.Name), field => fields.Number(field.Name), (field, message) => fields.Fault(field.Name, message));
    }
}
