using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Reads the machines of failure tables, and their groups. Names that differ only in letter case are one machine.</summary>
internal sealed partial class MachineNames
{
    private readonly Dictionary<string, string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> spellings = [];
    private string? unnamed;

    public Dictionary<string, string> Groups { get; } = [];

    public IEnumerable<string> All => names.Keys;

    /// <summary>The one machine of tables without a machine column goes by the first such file's name.</summary>
    public string Unnamed(Table table) => unnamed ??= Path.GetFileNameWithoutExtension(table.Layout.Sheet.Path) is var stem && !string.IsNullOrWhiteSpace(stem) ? stem : "all";

    public string Read(Table table, Row row)
    {
        if (!table.Has(FailureFields.Machine))
        {
            return Unnamed(table);
        }

        if (table.Text(row, FailureFields.Machine) is not { } written)
        {
            table.Fault(row, FailureFields.Machine, "machine is empty; name the machine on every row.");
            return "";
        }

        bool isNew = names.TryAdd(written, written);
        string name = names[written];
        if (isNew && Skeleton(written) is { Length: > 0 } spelling && !spellings.TryAdd(spelling, written))
        {
            table.Warn(FailureFields.Machine, $"{Words.Quoted(written)} in row {row.Number} and {Words.Quoted(spellings[spelling])} are read as two machines; if they are one, spell them alike.");
        }

        if (name != written)
        {
            table.NoteOnce(FailureFields.Machine, $"{Words.Quoted(written)} is taken for {Words.Quoted(name)}.");
        }

        if (table.Text(row, FailureFields.Group) is { } group && !Groups.TryAdd(name, group) && !Words.Same(Groups[name], group))
        {
            table.FaultOnce(row, FailureFields.Group, name, $"machine {Words.Quoted(name)} is in group {Words.Quoted(group)} here, but in {Words.Quoted(Groups[name])} before; "
                + $"give each machine one group, or leave the column unread with {TableSetting.Column("group", "")}.");
        }

        return name;
    }

    // Punctuation counts only between digits: 1-11 is not 11-1.
    private static string Skeleton(string name) => string.Join('-', BetweenDigits().Split(name).Select(Words.Key));

    [GeneratedRegex(@"(?<=\d)\W+(?=\d)")]
    private static partial Regex BetweenDigits();
}
