using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>How each table was read.</summary>
internal static class ReadingView
{
    private const int MostListed = 12;

    public static void Show(IEnumerable<ImportedTable> tables, Terminal terminal)
    {
        foreach (ImportedTable table in tables)
        {
            terminal.Line($"{table.Name}: {table.File}{(table.Sheet is null ? "" : $", sheet \"{table.Sheet}\"")}");
            terminal.Line($"Header in row {table.HeaderRow}; {Format.Count(table.RowCount, "row")} read.");
            var columns = new TextTable(3, "Column", "Read as", "Unit");
            foreach (ImportedColumn column in table.Columns.Where(column => column.Field is not null))
            {
                columns.Add(Label(column), column.Field!, column.Unit ?? "");
            }

            columns.Show(terminal);
            if (table.Columns.Where(column => column.Field is null).Select(Label).ToArray() is [_, ..] ignored)
            {
                terminal.Line($"Not read: {List(ignored)}");
            }

            foreach (SkippedRows rows in table.Skipped)
            {
                terminal.Line($"Left out row{(rows.Rows.Count > 1 ? "s" : "")} {List([.. rows.Rows.Select(row => $"{row}")])}: {rows.Reason}");
            }

            terminal.Line();
        }
    }

    private static string Label(ImportedColumn column) => column.Header.Length > 0 ? column.Header : $"number {column.Number}";

    private static string List(string[] items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Length > MostListed ? $" and {Format.Count(items.Length - MostListed)} more" : "");
}
