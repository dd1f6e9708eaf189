using System.Text.Json;
using PmScheduling.Fitting;

namespace PmScheduling;

/// <summary>Writes the report of a fit.</summary>
internal static class FitWriter
{
    private const int FormatVersion = 1;

    public static void Write(Utf8JsonWriter writer, FitReport report)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteNumber("confidence", report.Confidence);
        WriteList(writer, "fits", report.Fits, fit => WriteFit(writer, fit));
        WriteList(writer, "notes", report.Notes, writer.WriteStringValue);
        writer.WriteEndObject();
    }

    private static void WriteFit(Utf8JsonWriter writer, MachineFit fit)
    {
        writer.WriteStartObject();
        writer.WriteString("machine", fit.Machine);
        writer.WriteIfGiven("pool", fit.Pool);
        writer.WriteString("verdict", JsonText.NameOf(fit.Verdict));
        WriteEstimate(writer, "shape", fit.Shape);
        WriteEstimate(writer, "scale", fit.Scale);
        if (fit.PmEffect is not null)
        {
            WriteEstimate(writer, "pmEffect", fit.PmEffect);
        }

        writer.WriteIfGiven("logLikelihood", fit.LogLikelihood);
        writer.WriteNumber("failures", fit.Failures);
        writer.WriteNumber("censored", fit.Censored);
        writer.WriteNumber("exposure", fit.Exposure);
        writer.WriteIfGiven("pmTime", fit.PmTime);
        writer.WriteIfGiven("repairTime", fit.RepairTime);
        writer.WriteIfGiven("repairShape", fit.RepairShape);
        writer.WriteIfGiven("age", fit.Age);
        writer.WriteIfGiven("pmInterval", fit.PmInterval);
        WriteList(writer, "tests", fit.Tests, test =>
        {
            writer.WriteStartObject();
            writer.WriteString("name", test.Name);
            writer.WriteNumber("statistic", test.Statistic);
            writer.WriteNumber("pValue", test.PValue);
            writer.WriteEndObject();
        });
        writer.WriteEndObject();
    }

    private static void WriteEstimate(Utf8JsonWriter writer, string name, Estimate? estimate)
    {
        if (estimate is null)
        {
            writer.WriteNull(name);
            return;
        }

        writer.WriteNumber(name, estimate.Value);
        writer.WriteNumber($"{name}Lower", estimate.Lower);
        writer.WriteNumber($"{name}Upper", estimate.Upper);
    }

    private static void WriteList<T>(Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> write)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }

        writer.WriteEndArray();
    }
}
