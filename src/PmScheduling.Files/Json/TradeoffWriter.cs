using System.Text.Json;

namespace PmScheduling.Files;

internal static class TradeoffWriter
{
    public static void Write(Utf8JsonWriter writer, Tradeoff tradeoff)
    {
        writer.WriteStartObject();
        writer.WriteIfGiven("name", tradeoff.Problem.Name);
        writer.WriteString("against", tradeoff.Against.ToName());
        writer.WriteString("stopReason", JsonText.NameOf(tradeoff.StopReason));
        writer.WriteObjects("points", tradeoff.Points, WritePoint);
        writer.WriteEndObject();
    }

    private static void WritePoint(Utf8JsonWriter writer, TradeoffPoint point)
    {
        writer.WriteNumber("cost", point.Cost);
        writer.WriteNumber("value", point.Value);
        writer.WriteIfGiven("marginalCost", point.MarginalCost);
        writer.WriteStartObject("plan");
        PlanWriter.WriteFields(writer, point.Solution);
        writer.WriteEndObject();
    }
}
