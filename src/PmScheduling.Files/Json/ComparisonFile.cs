using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>Writes a comparison of methods as JSON.</summary>
public static class ComparisonFile
{
    private const int FormatVersion = 1;

    /// <summary>Writes the comparison to a file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="comparison">The comparison.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, MethodComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        OutputFile.Write(path, stream => JsonText.Write(stream, writer => WriteComparison(writer, comparison)));
    }

    /// <summary>The comparison as JSON text.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <returns>What <c>pmsched compare --json</c> prints.</returns>
    public static string ToJson(MethodComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return JsonText.ToText(writer => WriteComparison(writer, comparison));
    }

    private static void WriteComparison(Utf8JsonWriter writer, MethodComparison comparison)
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
        writer.WriteNumber("gap", solution.Gap);
        writer.WriteIfGiven("saving", result.Saving);
        writer.WriteIfGiven("relativeSaving", result.RelativeSaving);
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
