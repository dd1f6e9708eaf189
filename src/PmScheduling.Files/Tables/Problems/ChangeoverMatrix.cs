namespace PmScheduling.Files;

/// <summary>Changeovers as a matrix: from the family down the side, to the family across the top. With a column of machines, it holds one for each.</summary>
internal static class ChangeoverMatrix
{
    private const string TimeName = "time";
    private static readonly Field Side = new("from", FieldKind.Text, "") { Accepts = _ => false };

    public static TableKind Kind { get; } = ChangeoverRows.Kind with { Fields = [Side, MachineColumns.Machines], Needs = [[Side]], Labels = [Side] };

    /// <summary>The layout under the first row that names the family with which a later row begins; null if there is none.</summary>
    public static Layout? Find(Sheet sheet, TableReading reading)
    {
        foreach ((int index, Row row) in sheet.Head.Take(20).Index())
        {
            var layout = new Layout(sheet, row, Kind, reading);
            Row[] below = [.. sheet.Head.Skip(index + 1)];
            HashSet<string> Names(Header side) => new(layout.Unread.Where(header => header.Column > side.Column && header.Text.Length > 0).Select(header => header.Text), StringComparer.OrdinalIgnoreCase);
            if (layout.Unread.Take(3).FirstOrDefault(header => Names(header) is var names && below.Any(other => names.Contains(other[header.Column].Text))) is not { } side)
            {
                continue;
            }

            // The unit stands in the corner, in a title, or in the sheet's name.
            TimeUnit? unit = sheet.Head.Take(index).SelectMany(title => title.Filled).Select(cell => cell.Text).Prepend(side.Text).Append(sheet.Name ?? "")
                .Select(text => Header.Parse(0, text).Unit).FirstOrDefault(each => each is not null);
            foreach (Header header in layout.Unread.Where(header => header.Column > side.Column && header.Text.Length > 0).ToArray())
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
