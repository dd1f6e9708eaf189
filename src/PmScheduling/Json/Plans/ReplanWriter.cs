using System.Text.Json;

namespace PmScheduling;

/// <summary>Writes a plan with what changed since the old one.</summary>
internal static class ReplanWriter
{
    public static void Write(Utf8JsonWriter writer, Replan replan)
    {
        PlanChanges changes = replan.Changes;
        writer.WriteStartObject();
        PlanWriter.WriteFields(writer, replan.Solution);
        writer.WriteStartObject("changes");
        writer.WriteNumber("elapsed", changes.Elapsed);
        writer.WriteNumber("bestValue", replan.BestValue);
        writer.WriteIfGiven("new", changes.New);
        writer.WriteIfGiven("gone", changes.Gone);
        writer.WriteObjects("moved", changes.Moved, WriteMove);
        writer.WriteIfGiven("reordered", changes.Reordered);
        writer.WriteIfGiven("newlyLate", changes.NewlyLate);
        writer.WriteObjects("pms", changes.Pms, WritePm);
        writer.WriteIfGiven("released", changes.Released);
        writer.WriteIfGiven("notes", changes.Notes);
        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private static void WriteMove(Utf8JsonWriter writer, JobMove move)
    {
        writer.WriteString("job", move.JobId);
        writer.WriteString("from", move.From);
        writer.WriteString("to", move.To);
    }

    private static void WritePm(Utf8JsonWriter writer, PmChange pm)
    {
        writer.WriteString("machine", pm.MachineId);
        writer.WriteString("change", pm.OldStart is null ? "added" : pm.NewStart is null ? "dropped" : "shifted");
        writer.WriteIfGiven("oldStart", pm.OldStart);
        writer.WriteIfGiven("newStart", pm.NewStart);
    }
}
