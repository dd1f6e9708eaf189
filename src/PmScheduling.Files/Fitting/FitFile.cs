using System.Text.Json;
using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>Writes the result of a fit: as a machine table to plan with, or as JSON.</summary>
public static class FitFile
{
    private const int FormatVersion = 1;

    /// <summary>Writes a file, whole or not at all.</summary>
    /// <param name="path">A .csv or .xlsx file for the machine table of <see cref="FitReport.ToMachines"/>, or a .json file for the whole fit.</param>
    /// <param name="report">The fit.</param>
    /// <exception cref="InvalidInputException">The file cannot be written, or a machine table lacks the PM time or the repair time.</exception>
    public static void Write(string path, FitReport report)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(report);
        OutputFile.Write(path, Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".CSV" => stream => MachineTableWriter.WriteCsv(stream, report),
            ".XLSX" => stream => MachineTableWriter.WriteWorkbook(stream, report),
            ".JSON" => stream => JsonText.Write(stream, writer => WriteReport(writer, report)),
            _ => throw new InvalidInputException(path, "the extension picks the format; use one of .csv, .xlsx, .json."),
        });
    }

    /// <summary>The fit as JSON text.</summary>
    /// <param name="report">The fit.</param>
    /// <returns>The content of a .json file.</returns>
    public static string ToJson(FitReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return JsonText.ToText(writer => WriteReport(writer, report));
    }

    private static void WriteReport(Utf8JsonWriter writer, FitReport report)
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
