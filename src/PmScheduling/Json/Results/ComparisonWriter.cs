using System.Text.Json;

namespace PmScheduling;

/// <summary>Writes a comparison of methods.</summary>
internal static class ComparisonWriter
{
    private const int FormatVersion = 1;

    public static void Write(Utf8JsonWriter writer, MethodComparison comparison)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteIfGiven("name", comparison.Problem.Name);
        writer.WriteString("objective", comparison.Objective.ToName());
        writer.WriteNumber("lowerBound", comparison.LowerBound);
        writer.WriteStartArray("methods");
        foreach (MethodResult result in comparison.Results)
        {
            WriteResult(writer, result);
        }

        writer.WriteEndArray();
        writer.WriteStartArray("skipped");
        foreach (SkippedMethod skipped in comparison.Skipped)
        {
            writer.WriteStartObject();
            writer.WriteString("method", skipped.Method.Name);
            writer.WriteStartArray("reasons");
            foreach (string reason in skipped.Reasons)
            {
                writer.WriteStringValue(reason);
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteResult(Utf8JsonWriter writer, MethodResult result)
    {
        Solution solution = result.Solution;
        writer.WriteStartObject();
        writer.WriteString("method", solution.Method);
        writer.WriteNumber("value", solution.Value);
        writer.WriteIfGiven("meanValue", solution.Plan.MeanValue);
        writer.WriteNumber("gap", solution.Gap);
        writer.WriteIfGiven("saving", result.Saving);
        writer.WriteIfGiven("relativeSaving", result.RelativeSaving);
        writer.WriteIfGiven("meanSaving", result.MeanSaving);
        writer.WriteIfGiven("relativeMeanSaving", result.RelativeMeanSaving);
        writer.WriteNumber("upkeep", solution.Plan.Upkeep.Total);
        writer.WriteNumber("pmCount", solution.Plan.PmCount);
        writer.WriteNumber("expectedFailures", solution.Plan.ExpectedFailures);
        writer.WriteNumber("makespan", solution.Plan.Makespan);
        writer.WriteIfGiven("mean", result.Risk?.Mean);
        writer.WriteIfGiven("p90", result.Risk?.P90);
        writer.WriteNumber("solveSeconds", solution.SolveTime.TotalSeconds);
        writer.WriteString("status", JsonText.NameOf(solution.Status));
        writer.WriteString("stopReason", JsonText.NameOf(solution.StopReason));
        writer.WriteEndObject();
    }
}
