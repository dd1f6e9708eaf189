namespace PmScheduling.Files;

/// <summary>Writes a plan file with the further field <c>changes</c>. <see cref="PlanFile"/> reads it as any other.</summary>
public static class ReplanFile
{
    /// <summary>Writes the file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="replan">The new plan, with what changed.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Replan replan)
    {
        ArgumentNullException.ThrowIfNull(replan);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => ReplanWriter.Write(writer, replan), PlanFile.IsIndented(replan.Solution)));
    }

    /// <summary>The new plan and its changes as JSON text.</summary>
    /// <param name="replan">The new plan, with what changed.</param>
    /// <returns>The content of a plan file.</returns>
    public static string ToJson(Replan replan)
    {
        ArgumentNullException.ThrowIfNull(replan);
        return JsonText.ToText(writer => ReplanWriter.Write(writer, replan), PlanFile.IsIndented(replan.Solution));
    }

    /// <summary>Writes the new plan and its changes to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="replan">The new plan, with what changed.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, Replan replan, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(replan);
        return OutputStream.WriteJsonAsync(stream, writer => ReplanWriter.Write(writer, replan), PlanFile.IsIndented(replan.Solution), cancellationToken);
    }
}
