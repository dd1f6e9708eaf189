namespace PmScheduling.Files;

/// <summary>The content of a <see cref="TableProfile"/>.</summary>
internal sealed record ProfileParts
{
    /// <summary>What messages call it.</summary>
    public string Name { get; init; } = "the profile";

    /// <summary>Why each open entry is in doubt. It is there for people to read.</summary>
    public string[] Questions { get; init; } = [];

    public Dictionary<string, SavedTable> Tables { get; init; } = [];

    /// <summary>The sheets that hold no table.</summary>
    public Dictionary<string, Choice> OtherSheets { get; init; } = [];

    public Dictionary<string, Choice> Assumptions { get; init; } = [];

    /// <summary>The weight of each priority.</summary>
    public Dictionary<string, double> Priorities { get; init; } = [];

    /// <summary>The whole plant's hours, as text.</summary>
    public string? Shifts { get; init; }

    /// <summary>The options that belong to no one table or column.</summary>
    public TableOptions Options { get; init; } = new();

    /// <summary>The entries that still have their question mark.</summary>
    public IEnumerable<string> Open =>
        Tables.Values.SelectMany(table => (table.Columns ?? []).Concat(table.Units).Concat(table.Statuses)).Concat(OtherSheets).Concat(Assumptions)
            .Where(entry => entry.Value.IsOpen).Select(entry => $"{Words.Quoted(entry.Key)}: \"{entry.Value}\"");

    /// <summary>The options of a reading, with the profile's where they say nothing.</summary>
    public TableOptions Under(TableOptions given) => given with
    {
        Assumptions = Merged(given.Assumptions, Assumptions.ToDictionary(each => each.Key, each => each.Value.Value)),
        EventWords = Merged(given.EventWords, Options.EventWords),
        StatusWords = Merged(given.StatusWords, Options.StatusWords),
        Filters = [.. given.Filters, .. Options.Filters.Where(saved => !given.Filters.Any(filter => Words.Same(filter.Header, saved.Header)))],
        TimeUnit = given.TimeUnit ?? Options.TimeUnit,
        Encoding = given.Encoding ?? Options.Encoding,
    };

    /// <summary>What the profile says that these kinds of table cannot mean.</summary>
    public IEnumerable<(string Place, string Message)> Faults(TableKind[] kinds)
    {
        foreach ((string name, SavedTable table) in Tables)
        {
            if (Array.Find(kinds, each => each.Name == name) is not { } kind)
            {
                yield return (Name, $"it has a table {Words.Quoted(name)}, but this reading has only {string.Join(", ", kinds.Select(each => each.Name))}; give the profile that was saved for these files.");
                continue;
            }

            Dictionary<Field, string> taken = [];
            foreach ((string header, Choice use) in table.Columns ?? [])
            {
                string? twice = ColumnUse.Fields(use.Value, kind).Where(field => !taken.TryAdd(field, header))
                    .Select(field => $"{field.Name} is already read from {Words.Quoted(taken[field])}; give it to one column, and write {ColumnUse.Ignore} for the other.").FirstOrDefault();
                if ((ColumnUse.FaultIn(use.Value, kind) ?? twice) is { } message)
                {
                    yield return ($"{Name}, {name}, column {Words.Quoted(header)}", message);
                }
            }
        }
    }

    private static Dictionary<string, T> Merged<T>(IReadOnlyDictionary<string, T> given, IReadOnlyDictionary<string, T> saved) =>
        given.Concat(saved.Where(each => !given.Keys.Any(key => Words.Same(key, each.Key)))).ToDictionary();
}
