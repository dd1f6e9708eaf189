using System.Text.Json;

namespace PmScheduling;

/// <summary>Writes a comparison of crew sizes.</summary>
internal static class CrewStudyWriter
{
    private const int FormatVersion = 1;

    public static void Write(Utf8JsonWriter writer, CrewStudy study)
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
        RiskWriter.WriteList(writer, "sizes", study.Sizes, size =>
        {
            RiskWriter.WriteCrew(writer, size.Crew);
            writer.WriteNumber("nominal", size.Risk.Plan.Makespan);
            writer.WriteNumber("mean", size.Risk.Mean);
            writer.WriteNumber("standardError", size.Risk.StandardError);
            writer.WriteNumber("p90", size.Risk.P90);
            writer.WriteNumber("meanLateJobs", size.Risk.Jobs.Sum(job => job.LateChance));
            RiskWriter.WriteLatenessAndCost(writer, size.Risk);
            writer.WriteNumber("upkeep", size.Risk.Plan.Upkeep.Total);
            writer.WriteIfGiven("wages", size.Wages);
            writer.WriteNumber("value", size.Value);
        });
        writer.WriteEndObject();
    }
}
