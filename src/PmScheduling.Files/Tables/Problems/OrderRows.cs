using static PmScheduling.Files.JobFields;

namespace PmScheduling.Files;

/// <summary>Leaves out the rows of the order list that are no work: by their status, because all is made, or as repeats.</summary>
internal static class OrderRows
{
    public static void Sift(Table table)
    {
        RowStatus.Apply(table, Status, standing => standing switch { Standing.Done or Standing.Cancelled or Standing.Held => false, Standing.Down => null, _ => true });
        if (table.Has(Left) || table.Has(Done))
        {
            table.LeaveOut(row => (table.Number(row, Left) ?? (table.Number(row, Done) is > 0 and var done && table.Times.Count(row, Quantity) is not null ? table.Number(row, Quantity) - done : null)) <= 0
                ? "nothing is left to make"
                : null);
        }

        FoldRepeats(table);
        int[] begun =
        [
            .. table.Rows.Where(row => table.Has(Status) && RowStatus.Of(table.Peek(row, Status).Text) == Standing.Started && table.Peek(row, Done).IsEmpty && table.Peek(row, Left).IsEmpty)
                .Select(row => row.Number),
        ];
        if (begun.Length > 0)
        {
            table.Warn(Status, $"work that has begun is planned in full, like any other ({Words.Rows(begun)}); give what is left of it in a column {Left.Name}, and name it in its machine's column fixed.");
        }
    }

    /// <summary>An export that is joined to a list of components or serial numbers repeats each operation. Rows that agree in all that is read count once.</summary>
    public static void FoldRepeats(Table table)
    {
        if (!table.Has(WorkColumns.Operation) || (table.Layout.Kind == Kind && !table.Has(Id) && !table.Has(Order)))
        {
            return;
        }

        int[] columns = [.. table.Layout.Columns.Values.Select(header => header.Column)];
        HashSet<int> repeats = [.. table.Rows.GroupBy(row => row, new SameCells(columns)).SelectMany(same => same.Skip(1)).Select(row => row.Number)];
        string doubt = $"some rows repeat an operation in every column that is read ({Words.Rows(repeats.Order())}), as in a list with a row for each component, so it counts once; "
            + $"if each row is work of its own, give {Question.RepeatedRows.Giving("each")}.";
        if (repeats.Count > 0 && table.Decide(Question.RepeatedRows, "once", WorkColumns.Operation, doubt) == "once")
        {
            table.LeaveOut(row => repeats.Contains(row.Number) ? "a repeat of an earlier row" : null);
        }
    }

    private sealed class SameCells(int[] columns) : IEqualityComparer<Row>
    {
        public bool Equals(Row? one, Row? other) => Array.TrueForAll(columns, column => one![column].Text == other![column].Text);

        public int GetHashCode(Row row) => columns.Aggregate(0, (hash, column) => HashCode.Combine(hash, row[column].Text));
    }
}
