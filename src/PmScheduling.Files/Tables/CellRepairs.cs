namespace PmScheduling.Files;

/// <summary>Puts into each cell what the sheet says of it elsewhere: in a merged cell or a ditto mark, or in a column of units.</summary>
internal static class CellRepairs
{
    private static readonly string[] Dittos = ["\"", "''", "”", "“", "〃", "-\"-", "ditto", "Ditto", "dito"];

    public static bool NamesUnits(Header header) => Vocabulary.Has("@unit-column", header.Key);

    public static bool IsDitto(string text) => text.Length is > 0 and <= 5 && Dittos.Contains(text);

    public static void FillDittos(Table table)
    {
        foreach ((Field field, Header header) in table.Layout.Columns)
        {
            for (int index = 1; index < table.Rows.Count; index++)
            {
                if (table.Rows[index][header.Column] is { Kind: CellKind.Text, Text: var text } && IsDitto(text))
                {
                    table.Rows[index][header.Column] = table.Rows[index - 1][header.Column];
                    table.NoteOnce(field, "a ditto mark is read as the cell above it.");
                }
            }
        }
    }

    /// <summary>A cell that is merged over several rows holds for each of them, unless they might share it out, as with a duration.</summary>
    public static void FillMerged(Table table)
    {
        HashSet<int> columns = [.. table.Layout.KeptColumns.Except(table.Layout.Columns.Where(column => column.Key.AddsUp).Select(column => column.Value.Column))];
        ILookup<int, Field> fields = table.Layout.Columns.ToLookup(column => column.Value.Column, column => column.Key);
        int[] numbers = [.. table.Rows.Select(row => row.Number)];
        foreach (IGrouping<int, Merge> merges in table.Layout.Sheet.Merges.Where(merge => columns.Contains(merge.Column)).GroupBy(merge => merge.Column))
        {
            int done = 0;
            foreach (Merge merge in merges.OrderBy(merge => merge.FirstRow).Where(merge => merge.FirstRow > done))
            {
                done = merge.LastRow;
                int first = Array.BinarySearch(numbers, merge.FirstRow);
                for (int index = first + 1; first >= 0 && index < numbers.Length && numbers[index] <= merge.LastRow; index++)
                {
                    table.Rows[index][merge.Column] = table.Rows[first][merge.Column];
                    if (fields[merge.Column].FirstOrDefault() is { } field)
                    {
                        table.NoteOnce(field, "a cell that is merged over several rows is read for each of them.");
                    }
                }
            }
        }
    }

    /// <summary>A column that holds only units of time belongs to the nearest column of times, on its left if there is one.</summary>
    public static void JoinUnits(Table table)
    {
        Layout layout = table.Layout;
        bool IsFor(Header units, Field field) => layout.IsSettled ? layout.SavedUse(units) == ColumnUse.UnitOf(field) : NamesUnits(units);
        foreach (Header units in layout.Headers.Where(header => layout.Columns.Keys.Any(field => IsFor(header, field))).ToArray())
        {
            string[] names = [.. table.Rows.Select(row => row[units.Column].Text).Where(name => name.Length > 0).Distinct()];
            Field? times = table.Layout.Columns.Where(column => (column.Key.Kind == FieldKind.Span || column.Key.IsMeter) && IsFor(units, column.Key))
                .OrderBy(column => (column.Value.Column > units.Column, Math.Abs(column.Value.Column - units.Column))).FirstOrDefault().Key;
            Field? holder = table.Layout.Columns.FirstOrDefault(column => column.Value.Column == units.Column).Key;
            if (times is null || table.Layout.Columns[times].Unit is not null || !names.Any(name => TimeUnit.Named(name) is not null)
                || (holder is not null && (table.Layout.Chosen.ContainsKey(holder) || names.Any(name => TimeUnit.Named(name) is null))))
            {
                continue;
            }

            if (holder is not null)
            {
                table.Layout.Columns.Remove(holder);
            }

            table.MarkRead(units, ColumnUse.UnitOf(times));
            table.NoteOnce(times, $"its units are taken from column {units.Label}.");
            int column = table.Layout.Columns[times].Column;
            foreach (Row row in table.Rows.Where(row => !row[units.Column].IsEmpty && TableTimes.PlainNumber(row[column]) is not null))
            {
                if (TimeUnit.Named(row[units.Column].Text) is { } unit)
                {
                    row[column] = row[column].In(unit);
                }
                else
                {
                    table.Fault(row, times, TimeUnit.Unknown(row[units.Column].Text) + ".");
                }
            }
        }
    }
}
