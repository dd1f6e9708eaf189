namespace PmScheduling.Files;

/// <summary>The columns that tie a row of work to machines. Their headers vary too much to trust, so the cells must name machines too.</summary>
internal static class MachineColumns
{
    public static readonly Field Machines = new("machines", FieldKind.Text, "@work-machines");

    public static readonly Field Group = new("group", FieldKind.Text, "") { Accepts = _ => false };

    private static readonly Field Likely = new("machines", FieldKind.Text, "@work-likely");

    // These say nothing of machines, in whichever table they stand.
    private static readonly string[] Vague = ["id", "no", "code", "name", "type", "kind", "group", "class", "category", "system"];

    /// <summary>Reads the columns that bear a machine's header, or one of the machine table's own, if their cells name its machines or groups.</summary>
    public static void Tie(Layout layout, MachineIndex machines, TableReading reading)
    {
        bool IsOwn(Header header, Field field) => machines.Layout.Columns.TryGetValue(field, out Header? own) && own.Key == header.Key;
        foreach (Header header in layout.IsSettled ? [] : layout.Unread.Where(header => header.Text.Length > 0 && layout.Sample(header).Cells.Count > 0).ToArray())
        {
            ColumnSample sample = layout.Sample(header);
            bool isVague = Vague.Contains(header.Key);
            bool isLikely = Likely.Rank(header) is not null || IsOwn(header, MachineTable.Id) || IsOwn(header, MachineTable.Group);
            bool names = isLikely && !isVague ? sample.Cells.Any(machines.Names) : sample.Most(machines.Names) && !sample.AreNumbers;
            Field field = IsOwn(header, MachineTable.Group) || layout.Columns.ContainsKey(Machines) ? Group : Machines;
            if (isLikely && names && layout.Lacks(field))
            {
                layout.Columns[field] = header;
            }
            else if (layout.Lacks(Machines) && layout.Lacks(Group) && names)
            {
                reading.Ask(layout, [header], $"not read, although it names machines; if the work must run on them, give {TableSetting.Column("machines", header.Label)}.");
            }
            else if (layout.Lacks(Machines) && layout.Lacks(Group) && isLikely && !isVague)
            {
                reading.Ask(layout, [header], $"not read, since {Words.Quoted(sample.Cells[0].Text)} is no machine or group of the machine table; to tie the work to machines, give that table a column group.");
            }
        }
    }

    /// <summary>The unread columns that are headed by a machine or a group, and pass a test.</summary>
    public static Header[] Headed(Layout layout, MachineIndex machines, Func<Header, bool> test) =>
        Array.ConvertAll(
            layout.Candidates(ColumnUse.ByMachine, header => MachineOf(header, machines) is not null && test(header)),
            header => MachineOf(header, machines) is not null
                ? header
                : throw new InvalidInputException($"{layout.Sheet.Place}, column {header.Label}", $"the machine table no longer has this machine; add it there, or make the column {ColumnUse.Ignore} in the profile."));

    public static string? MachineOf(Header header, MachineIndex machines) =>
        ((string[])[header.Text, header.Text.Split('(', '[')[0].TrimEnd()]).FirstOrDefault(name => name.Length > 0 && machines.Knows(name));

    /// <summary>The machines that a row names, or else those of its group; null for any.</summary>
    public static string[]? Read(Table table, Row row, MachineIndex machines, bool mayNameNone = false)
    {
        table.Account.Use(Group);
        return machines.Read(table, row, Machines, mayNameNone) ?? machines.Read(table, row, Group, mayNameNone);
    }
}
