using System.Text.Json;

namespace PmScheduling;

/// <summary>Writes a trade-off. Each point's <c>plan</c> is a whole plan file.</summary>
internal static class TradeoffWriter
{
    private const int FormatVersion = 1;

    public static void Write(Utf8JsonWriter writer, Tradeoff tradeoff)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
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
        writer.WriteIfGiven("meanCost", point.Solution.Plan.MeanValue);
        writer.WriteIfGiven("meanValue", point.MeanValue);
        writer.WriteIfGiven("marginalCost", point.MarginalCost);
        writer.WriteStartObject("plan");
        PlanWriter.WriteFields(writer, point.Solution);
        writer.WriteEndObject();
    }
}
