namespace PmScheduling.Files;

/// <summary>Writes a comparison of crew sizes as JSON.</summary>
public static class CrewStudyFile
{
    /// <summary>Writes the study to a file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="study">The study.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, CrewStudy study)
    {
        ArgumentNullException.ThrowIfNull(study);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => CrewStudyWriter.Write(writer, study)));
    }

    /// <summary>The study as JSON text.</summary>
    /// <param name="study">The study.</param>
    /// <returns>What <c>pmsched crew --json</c> prints.</returns>
    public static string ToJson(CrewStudy study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return JsonText.ToText(writer => CrewStudyWriter.Write(writer, study));
    }

    /// <summary>Writes the study to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="study">The study.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, CrewStudy study, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return OutputStream.WriteJsonAsync(stream, writer => CrewStudyWriter.Write(writer, study), indented: true, cancellationToken);
    }
}
