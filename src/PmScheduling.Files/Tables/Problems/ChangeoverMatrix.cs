namespace PmScheduling.Files;

/// <summary>Changeovers as a matrix: from the family down the side, to the family across the top. With a column of machines, it holds one for each.</summary>
internal static class ChangeoverMatrix
{
    private const string TimeName = "time";
    private const int MostTitles = 20;
    private static readonly Field Side = new("from", FieldKind.Text, "") { Accepts = _ => false };

    public static TableKind Kind { get; } = ChangeoverRows.Kind with { Fields = [Side, MachineColumns.Machines], Needs = [[Side]], Labels = [Side], IsMatrix = true };

    /// <summary>The layout under the first row that names a family which stands in another of its columns further down; null if there is none.</summary>
    public static Layout? Find(Sheet sheet, TableReading reading)
    {
        // A title has a cell or two, and a longer row ends the search: the times themselves could pass for families that have numbers.
        int last = Math.Min(sheet.Head.TakeWhile(row => row.Filled.Count() < 3).Count(), MostTitles);
        foreach ((int index, Row row) in sheet.Head.Take(last + 1).Index())
        {
            var layout = new Layout(sheet, row, Kind, reading);
            Header[] headers = [.. layout.Unread];
            HashSet<string> top = new(headers.Select(header => header.Text), StringComparer.OrdinalIgnoreCase);
            if (headers.FirstOrDefault(header => layout.Sample(header).Cells.Any(cell => top.Contains(cell.Text))) is not { } side)
            {
                continue;
            }

            // The unit stands in the corner, in a title, or in the sheet's name.
            TimeUnit? unit = sheet.Head.Take(index).SelectMany(title => title.Filled).Select(cell => cell.Text).Prepend(side.Text).Append(sheet.Name ?? "")
                .Select(text => Header.Parse(0, text).Unit).FirstOrDefault(each => each is not null);
            HashSet<string> down = new(layout.Sample(side).Cells.Select(cell => cell.Text), StringComparer.OrdinalIgnoreCase);
            foreach (Header header in headers.Where(header => header != side && header.Text.Length > 0
                && (down.Contains(header.Text) || layout.Sample(header).Cells.Any(cell => cell.Shape == CellShape.Amount))))
            {
                var bare = new Header(header.Column, header.Text);
                layout.Columns[new Field(TimeName, FieldKind.Span, "") { AddsUp = true }] = unit is null ? bare : bare.In(unit);
            }

            layout.Columns[Side] = side;
            return layout;
        }

        return null;
    }

    public static ChangeoverTable[] Read(Table table, MachineIndex machines, ShopDraft shop)
    {
        (Field Field, string Family)[] columns =
            [.. table.Layout.Columns.Where(column => column.Key.Name == TimeName).OrderBy(column => column.Value.Column).Select(column => (column.Key, shop.Families.Spell(column.Value.Text)!))];
        return
        [
            .. table.Rows.GroupBy(row => table.Peek(row, MachineColumns.Machines).Text)
                .Select(rows => Read(table, [.. rows], columns) with { Machines = MachineColumns.Read(table, rows.First(), machines, mayNameNone: true) })
                .Where(matrix => matrix.Machines is not []),
        ];
    }

    private static ChangeoverTable Read(Table table, Row[] rows, (Field Field, string Family)[] columns)
    {
        const string First = "";
        HashSet<string> families = new(columns.Select(column => column.Family), StringComparer.OrdinalIgnoreCase);
        Dictionary<string, Row> byFamily = new(StringComparer.OrdinalIgnoreCase);
        foreach (Row row in rows)
        {
            string name = table.Text(row, Side) ?? "";
            bool isFirst = !families.Contains(name) && (ChangeoverRows.IsAny(name) || Words.Key(name) is "first" or "start" or "initial" or "none" or "empty");
            if (!isFirst && !families.Contains(name))
            {
                table.Fault(row, Side, $"the family {Words.Quoted(name)} has a row but no column; a matrix has the same families across the top and down the side.");
            }
            else if (!byFamily.TryAdd(isFirst ? First : name, row))
            {
                table.Fault(row, Side, $"row {byFamily[isFirst ? First : name].Number} is also from {Words.Quoted(name)}; keep one.");
            }
        }

        foreach ((Field field, string family) in columns.Where(column => !byFamily.ContainsKey(column.Family)))
        {
            table.Fault(table.Layout.HeaderRow, field, $"the family {Words.Quoted(family)} has a column but no row; a matrix has the same families across the top and down the side.");
        }

        // An empty cell on the diagonal is 0 only if they all are: else its row may have lost a cell.
        Cell[] diagonal = [.. columns.Where(column => byFamily.ContainsKey(column.Family)).Select(column => table.Peek(byFamily[column.Family], column.Field))];
        bool mayBeEmpty = Array.TrueForAll(diagonal, cell => cell.IsEmpty);
        double Time(Row row, Field field, string from, string to)
        {
            Cell cell = table.Peek(row, field);
            double? time = from == to && (cell.IsEmpty ? mayBeEmpty : cell.Text is "x" or "X" || Words.IsBlank(cell.Text)) ? 0 : table.Length(row, field);
            table.Account.Use(field);
            if (time is null)
            {
                table.Fault(row, field, $"the matrix has no time from {Words.Quoted(table.Peek(row, Side).Text)} to {Words.Quoted(to)}; give each row a time for every family, and 0 for no changeover.");
            }

            return time ?? 0;
        }

        double[] Times(string from) => Array.ConvertAll(columns, to => byFamily.TryGetValue(from, out Row? row) ? Time(row, to.Field, from, to.Family) : 0);
        return new ChangeoverTable
        {
            Families = [.. columns.Select(column => column.Family)],
            Times = [.. columns.Select(from => Times(from.Family))],
            First = byFamily.ContainsKey(First) ? Times(First) : null,
        };
    }
}
