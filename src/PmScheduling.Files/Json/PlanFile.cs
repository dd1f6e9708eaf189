using System.Text;

namespace PmScheduling.Files;

/// <summary>Reads and writes the JSON plan file.</summary>
public static class PlanFile
{
    /// <summary>Reads the ids, kinds and order from a plan file, and works out the rest afresh.</summary>
    /// <param name="path">The JSON file, or a table of steps as <see cref="PlanCsv"/> and <see cref="PlanWorkbook"/> write it.</param>
    /// <param name="problem">The problem that the plan is for.</param>
    /// <param name="objective">What to measure. By default, the file's objective, or else the problem's.</param>
    /// <returns>The plan.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, has faults, or does not fit the problem.</exception>
    public static Plan Read(string path, Problem problem, Objective? objective = null)
    {
        PlanOutline outline = ReadOutline(path, objective);
        return InputFile.Naming(path, () => Evaluate(outline, problem, objective));
    }

    /// <summary>Reads a plan from JSON text, as <see cref="Read"/> does from a file.</summary>
    /// <param name="json">The content of a plan file.</param>
    /// <param name="problem">The problem that the plan is for.</param>
    /// <param name="objective">What to measure. By default, the text's objective, or else the problem's.</param>
    /// <returns>The plan.</returns>
    /// <exception cref="InvalidInputException">The text has faults, or does not fit the problem.</exception>
    public static Plan Parse(string json, Problem problem, Objective? objective = null) =>
        Evaluate(OutlineOf(Encoding.UTF8.GetBytes(json), objective), problem, objective);

    /// <summary>Reads a plan file without its problem, whose jobs may since have changed.</summary>
    /// <param name="path">The JSON file, or a table of steps as <see cref="PlanCsv"/> and <see cref="PlanWorkbook"/> write it.</param>
    /// <returns>The ids, the order and the times of its steps.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults.</exception>
    public static PlanOutline ReadOutline(string path) => ReadOutline(path, objective: null);

    /// <summary>Reads a plan from a stream without blocking on it, as <see cref="Read"/> does from a file, and leaves the stream open.</summary>
    /// <param name="stream">JSON, or a table of steps as CSV or Excel. The content shows which.</param>
    /// <param name="problem">The problem that the plan is for.</param>
    /// <param name="objective">What to measure. By default, the content's objective, or else the problem's.</param>
    /// <param name="cancellationToken">Abandons the reading.</param>
    /// <returns>The plan.</returns>
    /// <exception cref="InvalidInputException">The content has faults, or does not fit the problem.</exception>
    public static async Task<Plan> ReadAsync(Stream stream, Problem problem, Objective? objective = null, CancellationToken cancellationToken = default) =>
        Evaluate(await OutlineOfAsync(stream, objective, cancellationToken).ConfigureAwait(false), problem, objective);

    /// <summary>Reads a plan without its problem from a stream, without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">JSON, or a table of steps as CSV or Excel. The content shows which.</param>
    /// <param name="cancellationToken">Abandons the reading.</param>
    /// <returns>The ids, the order and the times of its steps.</returns>
    /// <exception cref="InvalidInputException">The content has faults.</exception>
    public static Task<PlanOutline> ReadOutlineAsync(Stream stream, CancellationToken cancellationToken = default) =>
        OutlineOfAsync(stream, objective: null, cancellationToken);

    /// <summary>Writes a plan file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Solution solution) => OutputFile.Write(path, stream => Write(stream, solution));

    /// <summary>Writes a plan file's content to a stream, as UTF-8, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="solution">The plan with its bound.</param>
    public static void Write(Stream stream, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        JsonText.Write(stream, writer => PlanWriter.Write(writer, solution), IsIndented(solution));
    }

    /// <summary>The plan as JSON text.</summary>
    /// <param name="solution">The plan with its bound.</param>
    /// <returns>The content of a plan file.</returns>
    public static string ToJson(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return JsonText.ToText(writer => PlanWriter.Write(writer, solution), IsIndented(solution));
    }

    /// <summary>Writes a plan file's content to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, Solution solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return OutputStream.WriteAsync(stream, buffer => Write(buffer, solution), cancellationToken);
    }

    // Indented, the plan of a problem near the job limit would be too large to read back.
    internal static bool IsIndented(Solution solution) => solution.Plan.Problem.Jobs.Count <= 100_000;

    private static PlanOutline ReadOutline(string path, Objective? objective)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return PlanTable.IsTable(path, bytes)
            ? PlanTable.Read(new TableFile(path, bytes))
            : InputFile.Naming(path, () => OutlineOf(bytes, objective));
    }

    private static Plan Evaluate(PlanOutline outline, Problem problem, Objective? objective) =>
        Scheduler.Evaluate(problem, outline.Machines, objective ?? outline.Objective);

    private static PlanOutline OutlineOf(byte[] bytes, Objective? objective) => JsonText.Read(bytes, json => OutlineJson.Read(json, objective));

    private static async Task<PlanOutline> OutlineOfAsync(Stream stream, Objective? objective, CancellationToken cancellationToken)
    {
        byte[] bytes = await InputFile.ReadBytesAsync(stream, "plan", cancellationToken).ConfigureAwait(false);
        return PlanTable.IsTable(bytes) ? PlanTable.Read(new TableFile("plan", bytes)) : OutlineOf(bytes, objective);
    }
}
