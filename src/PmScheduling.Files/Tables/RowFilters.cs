namespace PmScheduling.Files;

/// <summary>Applies the user's <see cref="RowFilter"/>s.</summary>
internal static class RowFilters
{
    /// <summary>The filter's column in this table, if it has one.</summary>
    public static Header? ColumnOf(RowFilter filter, Layout layout) =>
        filter.Header.Split('.', 2) is [var table, var header] && Words.Same(table, layout.Kind.Name)
            ? layout.Named(header)
            : layout.Headers.FirstOrDefault(each => each.Text == filter.Header) ?? layout.Named(filter.Header);

    public static void Apply(Table table, RowFilter filter, Header header)
    {
        HashSet<string> values = new(filter.Values.Select(value => Cell.Of(value).Text), StringComparer.OrdinalIgnoreCase);
        HashSet<string> seen = new(table.Rows.Select(row => row[header.Column].Text), StringComparer.OrdinalIgnoreCase);
        string holds = $"the column holds {Words.List(seen.Select(Words.Quoted))}";
        string reason = TableSetting.Filter(filter);
        table.MarkRead(header, ColumnUse.Filter);
        table.LeaveOut(row => values.Contains(row[header.Column].Text) == filter.Excludes ? reason : null);
        if (seen.Count > 0 && table.Rows.Count == 0)
        {
            throw new InvalidInputException($"{table.Place}, column {header.Label}", $"{TableSetting.Filter(filter)} leaves no row; {holds}.");
        }

        string[] absent = [.. values.Where(value => value.Length > 0 && !seen.Contains(value))];
        if (absent.Length > 0 && seen.Count > 0)
        {
            table.Warn(header, $"no row has {Words.List(absent.Select(Words.Quoted))}, which {TableSetting.Filters} names; {holds}.");
        }
    }
}
