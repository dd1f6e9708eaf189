using System.Text;

namespace PmScheduling.Files;

/// <summary>
/// Makes the HTML report of a plan: headline figures, a Gantt chart, machine ages, the makespan's distribution and work
/// lists, in one file that works offline. Every member is thread-safe.
/// </summary>
public static class PlanReport
{
    /// <summary>Writes the report, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <param name="options">What goes into the report, or <see langword="null"/> for the defaults.</param>
    /// <exception cref="InvalidInputException">The file cannot be written, or an option does not fit the plan.</exception>
    public static void Write(string path, Solution solution, ReportOptions? options = null) =>
        OutputFile.Write(path, stream => Write(stream, solution, options));

    /// <summary>Writes the report to a stream, as UTF-8, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <param name="options">What goes into the report, or <see langword="null"/> for the defaults.</param>
    /// <exception cref="InvalidInputException">An option does not fit the plan.</exception>
    public static void Write(Stream stream, Solution solution, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(Encoding.UTF8.GetBytes(ToHtml(solution, options)));
    }

    /// <summary>The report as text.</summary>
    /// <param name="solution">The plan with its bound.</param>
    /// <param name="options">What goes into the report, or <see langword="null"/> for the defaults.</param>
    /// <returns>A whole HTML page.</returns>
    /// <exception cref="InvalidInputException">An option does not fit the plan.</exception>
    public static string ToHtml(Solution solution, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return ReportPage.Render(new ReportContent(solution, options ?? new ReportOptions())).ToString();
    }

    /// <summary>Writes the report to a stream without blocking on it, as UTF-8, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <param name="options">What goes into the report, or <see langword="null"/> for the defaults.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    /// <exception cref="InvalidInputException">An option does not fit the plan.</exception>
    public static Task WriteAsync(Stream stream, Solution solution, ReportOptions? options = null, CancellationToken cancellationToken = default) =>
        OutputStream.WriteAsync(stream, buffer => Write(buffer, solution, options), cancellationToken);
}
