using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>The record of a reading and the summary of its problem, for <c>check --json</c>.</summary>
internal static class CheckJson
{
    private const int FormatVersion = 1;

    public static string ToText(IEnumerable<ImportedTable> tables, IEnumerable<string> warnings, Problem? problem = null) => JsonText.ToText(writer =>
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteObjects("tables", tables, WriteTable);
        writer.WriteIfGiven("warnings", warnings);
        if (problem is not null)
        {
            WriteSummary(writer, problem, ProblemSummary.Of(problem));
        }

        writer.WriteEndObject();
    });

    private static void WriteSummary(Utf8JsonWriter writer, Problem problem, ProblemSummary summary)
    {
        writer.WriteIfGiven("start", problem.Start);
        writer.WriteNumber("jobs", problem.Jobs.Count);
        writer.WriteNumber("orders", summary.Orders);
        writer.WriteNumber("machines", problem.Machines.Count);
        writer.WriteNumber("setup", summary.Setup);
        writer.WriteNumber("lastRelease", summary.LastRelease);
        writer.WriteIfGiven("firstDue", summary.FirstDue);
        writer.WriteIfGiven("lastDue", summary.LastDue);
        writer.WriteObjects("loads", summary.Groups.Prepend(summary.Plant), WriteLoad);
    }

    private static void WriteTable(Utf8JsonWriter writer, ImportedTable table)
    {
        writer.WriteString("name", table.Name);
        writer.WriteString("file", table.File);
        writer.WriteIfGiven("sheet", table.Sheet);
        writer.WriteNumber("headerRow", table.HeaderRow);
        writer.WriteNumber("rowCount", table.RowCount);
        writer.WriteObjects("columns", table.Columns, (_, column) =>
        {
            writer.WriteNumber("number", column.Number);
            writer.WriteString("header", column.Header);
            writer.WriteIfGiven("field", column.Field);
            writer.WriteIfGiven("unit", column.Unit);
        });
        writer.WriteObjects("skipped", table.Skipped, (_, skipped) =>
        {
            writer.WriteString("reason", skipped.Reason);
            writer.WriteStartArray("rows");
            skipped.Rows.ToList().ForEach(writer.WriteNumberValue);
            writer.WriteEndArray();
        });
    }

    private static void WriteLoad(Utf8JsonWriter writer, MachineLoad load)
    {
        writer.WriteIfGiven("machines", load.Machines);
        writer.WriteNumber("work", load.Work);
        writer.WriteIfGiven("openTime", load.OpenTime);
        writer.WriteIfGiven("filledUntil", double.IsFinite(load.FilledUntil) ? load.FilledUntil : (double?)null);
    }
}
