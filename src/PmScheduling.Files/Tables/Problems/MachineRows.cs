using static PmScheduling.Files.MachineTable;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Makes each row of the machine list one machine, where a row stands for several or is only the head of a group.</summary>
internal static class MachineRows
{
    public static readonly Field Count = new("count", FieldKind.Number, "@machine-count") { IsSecondary = true, Fits = (_, sample) => sample.Cells.All(cell => cell.Shape == CellShape.Empty || TableTimes.PlainNumber(cell) % 1 == 0) };

    public static string Numbered(string id, int number) => Invariant($"{id}#{number}");

    /// <summary>A column such as Owner holds the groups, if its cells name other rows.</summary>
    public static void FindParents(Layout layout)
    {
        if (layout.Columns.TryGetValue(Id, out Header? id) && !layout.Chosen.ContainsKey(Group)
            && layout.Unread.FirstOrDefault(header => IsParent(header) && layout.Sample(header).Most(cell => layout.Sample(id).Cells.Any(row => row.Text == cell.Text))) is { } parents)
        {
            layout.Columns[Group] = parents;
        }
    }

    public static void LeaveOutParents(Table table)
    {
        if (!table.Layout.Columns.TryGetValue(Group, out Header? header) || !IsParent(header))
        {
            return;
        }

        Dictionary<string, string> parents = table.Rows.DistinctBy(row => table.Peek(row, Id).Text).ToDictionary(row => table.Peek(row, Id).Text, row => row[header.Column].Text);
        foreach (Row row in table.Rows)
        {
            List<string> above = [];
            for (string? parent = row[header.Column].Text; parent is { Length: > 0 } && !above.Contains(parent); parent = parents.GetValueOrDefault(parent))
            {
                above.Add(parent);
            }

            row[header.Column] = new Cell(string.Join(';', above));
        }

        HashSet<string> heads = [.. parents.Where(each => each.Key != each.Value).Select(each => each.Value)];
        bool IsHead(Row row) => table.Peek(row, Id).Text is { Length: > 0 } id && heads.Contains(id);
        table.LeaveOut(row => IsHead(row) ? "a group, to which other rows belong" : null);

        // Rows that are left out count as machines that cannot work.
        table.LeftOut.RemoveAll(IsHead);
    }

    /// <summary>Repeats each row as often as its count says. The first keeps its id, and the steps that are fixed.</summary>
    public static void Multiply(Table table)
    {
        if (!table.Has(Count))
        {
            return;
        }

        table.LeaveOut(row => table.Number(row, Count) == 0 ? "its count is 0" : null);
        List<Row> rows = [];
        foreach (Row row in table.Rows)
        {
            int count = table.Count(row, Count) ?? 1;
            if (count > 1 && count > Limits.MaxMachines - rows.Count)
            {
                table.FaultOnce(row, Count, "limit", Invariant($"a count of {count:N0} takes the machines past the limit of {Limits.MaxMachines:N0}; if this column counts something else, give {TableSetting.Column("machines.count", "")}."));
                count = 1;
            }

            rows.Add(row);
            for (int number = 2; number <= count; number++)
            {
                Row copy = row with { Cells = [.. row.Cells] };
                copy[table.Layout.Columns[Id].Column] = new Cell(Numbered(table.Peek(row, Id).Text, number));
                if (table.Layout.Columns.TryGetValue(Fixed, out Header? steps))
                {
                    copy[steps.Column] = default;
                }

                rows.Add(copy);
                table.NoteOnce(Count, "a row stands for that many like machines, of which the second is called NAME#2, and so on; NAME stands for all of them.");
            }
        }

        table.Rows.Clear();
        table.Rows.AddRange(rows);
    }

    private static bool IsParent(Header header) => Vocabulary.Has("@machine-parent", header.Key);
}
