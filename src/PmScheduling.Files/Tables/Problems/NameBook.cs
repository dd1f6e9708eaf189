namespace PmScheduling.Files;

/// <summary>Names that several tables share. In a spreadsheet, those that differ only in letter case are one, spelled as it first was.</summary>
internal sealed class NameBook
{
    private readonly OrderedDictionary<string, string> names = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> All => names.Values;

    public bool Knows(string name) => names.ContainsKey(name);

    public string? Spell(string? name) => name is null || names.TryAdd(name, name) ? name : names[name];
}
