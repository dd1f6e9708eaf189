using System.Text.Json;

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
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => WriteReplan(writer, replan), PlanFile.IsIndented(replan.Solution)));
    }

    /// <summary>The new plan and its changes as JSON text.</summary>
    /// <param name="replan">The new plan, with what changed.</param>
    /// <returns>The content of a plan file.</returns>
    public static string ToJson(Replan replan)
    {
        ArgumentNullException.ThrowIfNull(replan);
        return JsonText.ToText(writer => WriteReplan(writer, replan), PlanFile.IsIndented(replan.Solution));
    }

    private static void WriteReplan(Utf8JsonWriter writer, Replan replan)
    {
        PlanChanges changes = replan.Changes;
        writer.WriteStartObject();
        PlanFile.WriteFields(writer, replan.Solution);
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
