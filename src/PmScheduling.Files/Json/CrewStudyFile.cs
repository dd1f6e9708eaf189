using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>Writes a comparison of crew sizes as JSON.</summary>
public static class CrewStudyFile
{
    private const int FormatVersion = 1;

    /// <summary>Writes the study to a file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="study">The study.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, CrewStudy study)
    {
        ArgumentNullException.ThrowIfNull(study);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => WriteStudy(writer, study)));
    }

    /// <summary>The study as JSON text.</summary>
    /// <param name="study">The study.</param>
    /// <returns>What <c>pmsched crew --json</c> prints.</returns>
    public static string ToJson(CrewStudy study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return JsonText.ToText(writer => WriteStudy(writer, study));
    }

    private static void WriteStudy(Utf8JsonWriter writer, CrewStudy study)
    {
        CrewSizeResult advised = study.Advised;
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteIfGiven("name", advised.Risk.Plan.Problem.Name);
        writer.WriteString("objective", advised.Risk.Plan.Objective.ToName());
        writer.WriteString("crew", advised.Crew.Crew.Id);
        writer.WriteBoolean("repairs", advised.Crew.Crew.Repairs);
        writer.WriteNumber("runs", advised.Risk.Runs);
        writer.WriteNumber("seed", advised.Risk.Seed);
        writer.WriteNumber("advisedSize", advised.Size);
        RiskFile.WriteList(writer, "sizes", study.Sizes, size =>
        {
            RiskFile.WriteCrew(writer, size.Crew);
            writer.WriteNumber("nominal", size.Risk.Plan.Makespan);
            writer.WriteNumber("mean", size.Risk.Mean);
            writer.WriteNumber("standardError", size.Risk.StandardError);
            writer.WriteNumber("p90", size.Risk.P90);
            writer.WriteNumber("meanLateJobs", size.Risk.Jobs.Sum(job => job.LateChance));
            RiskFile.WriteLatenessAndCost(writer, size.Risk);
            writer.WriteIfGiven("wages", size.Wages);
            writer.WriteNumber("value", size.Value);
        });
        writer.WriteEndObject();
    }
}
