namespace PmScheduling.Files;

internal static class RowIds
{
    /// <summary>Each row's id. An empty or repeated one is a fault, and gets a stand-in so that it is reported only once.</summary>
    public static string[] Read(Table table, Field field, string item, bool mayRepeat = false, string advice = "")
    {
        var firstRows = new Dictionary<string, int>(table.Rows.Count);
        string Id(Row row)
        {
            string? id = table.Text(row, field);
            if (id is not null && (mayRepeat || firstRows.TryAdd(id, row.Number)))
            {
                return id;
            }

            table.Fault(row, field, id is null
                ? $"id is empty; give every {item} an id, or delete the row."
                : $"duplicate id {Words.Quoted(id)}, which row {firstRows[id]} also has; give every {item} its own id.{advice}");
            return $"{id} (row {row.Number})";
        }

        return [.. table.Rows.Select(Id)];
    }
}
