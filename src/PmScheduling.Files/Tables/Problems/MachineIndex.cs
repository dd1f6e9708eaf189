namespace PmScheduling.Files;

/// <summary>Turns the machines and groups that other tables name into the ids of machines that can work.</summary>
internal sealed class MachineIndex
{
    private static readonly string[] Separators = [";|\n", ";|\n,", ";|\n,/+", ";|\n,/+ "];
    private readonly ILookup<string, string> ids;
    private readonly ILookup<string, string> groups;
    private readonly HashSet<string> working;

    // The name of a row with a count stands for all its machines, and with #1 after it for the first alone.
    private readonly Dictionary<string, string[]> counted = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(string, bool), string[]> resolved = [];

    public MachineIndex(Table table, IEnumerable<string> workingIds)
    {
        Layout = table.Layout;
        All = [.. workingIds];
        working = [.. All];
        string IdOf(Row row) => table.Text(row, MachineTable.Id) ?? "";
        ids = working.Union(table.LeftOut.Select(IdOf)).ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        IEnumerable<string> GroupsOf(Row row) => Words.Parts(table.Peek(row, MachineTable.Group).Text, ";|\n");
        groups = table.Rows.Concat(table.LeftOut).SelectMany(GroupsOf, (row, group) => (Group: group, Id: IdOf(row)))
            .ToLookup(each => each.Group, each => each.Id, StringComparer.OrdinalIgnoreCase);
        table.Account.Use(MachineTable.Group);
        foreach (string[] like in table.Rows.GroupBy(row => row.Number, IdOf, (_, same) => same.ToArray()).Where(like => like.Length > 1))
        {
            (counted[like[0]], counted[MachineRows.Numbered(like[0], 1)]) = (like, like[..1]);
        }
    }

    /// <summary>That of the machine table.</summary>
    public Layout Layout { get; }

    /// <summary>The machines that can work.</summary>
    public string[] All { get; }

    public bool Knows(string name) => ids.Contains(name) || groups.Contains(name) || counted.ContainsKey(name);

    /// <summary>Whether some group holds all these machines.</summary>
    public bool ShareGroup(IEnumerable<string> machines) => groups.Concat<IEnumerable<string>>(counted.Values).Any(group => !machines.Except(group).Any());

    /// <summary>Whether a cell names machines or groups, and nothing else.</summary>
    public bool Names(Cell cell) => Split(cell.Text) is { Length: > 0 } names && Array.TrueForAll(names, Knows);

    /// <summary>The working machines that a cell names; null for any. A cell that names none is a fault, unless it <paramref name="mayNameNone"/>.</summary>
    public string[]? Read(Table table, Row row, Field field, bool mayNameNone = false)
    {
        if (table.Text(row, field) is not { } text || (!Knows(text) && text.ToUpperInvariant() is "ALL" or "ANY" or "*" or "-"))
        {
            return null;
        }

        bool groupsFirst = field.Name == MachineTable.Group.Name;
        if (!resolved.ContainsKey((text, groupsFirst)) && Split(text).FirstOrDefault(name => !Knows(name)) is { } unknown)
        {
            string known = Words.List(ids.Select(same => same.Key).Concat(groups.Select(group => group.Key)).Select(Words.Quoted));
            table.FaultOnce(row, field, unknown, $"unknown machine {Words.Quoted(unknown)}; add it to the machine table, or use one of {known}.");
            return null;
        }

        string[] found = Resolve(text, groupsFirst);
        if (found.Length == 0 && !mayNameNone)
        {
            table.FaultOnce(row, field, text, $"{Words.Quoted(text)} names only machines that are left out of the machine table; "
                + "name another, leave this row out, or give the machine the date from which it is ready again.");
            return null;
        }

        return found;
    }

    /// <summary>The working machines among known names.</summary>
    public string[] Resolve(string text, bool groupsFirst = false)
    {
        IEnumerable<string> Members(string name) =>
            groups.Contains(name) && (groupsFirst || !ids.Contains(name)) ? groups[name] : counted.TryGetValue(name, out string[]? like) ? like : ids[name].Contains(name) ? [name] : ids[name];
        return resolved.TryGetValue((text, groupsFirst), out string[]? found)
            ? found
            : resolved[(text, groupsFirst)] = [.. Split(text).SelectMany(Members).Distinct().Where(working.Contains)];
    }

    // A name may itself hold a separator, so the gentlest split that gives only known names wins.
    private string[] Split(string text) =>
        Knows(text) ? [text] : Separators.Select(separators => Words.Parts(text, separators)).FirstOrDefault(parts => parts.All(Knows)) ?? Words.Parts(text, Separators[1]);
}
