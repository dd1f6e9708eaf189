namespace PmScheduling.Files;

/// <summary>What the plain cells of a table say about its ambiguous ones. A column's own cells speak first, then the whole table's.</summary>
internal sealed class Clues<T>
    where T : struct, Enum
{
    private readonly Dictionary<Field, HashSet<T>> columns = [];
    private readonly HashSet<T> table = [];

    /// <summary>The one convention that the whole table shows, if there is one.</summary>
    public T? ForTable => table.Count == 1 ? table.First() : null;

    public void Add(Field field, T? clue)
    {
        if (clue is { } seen && (columns.TryGetValue(field, out HashSet<T>? own) ? own : columns[field] = []).Add(seen))
        {
            table.Add(seen);
        }
    }

    /// <summary>The one convention that the cells show; null if they show none, or both.</summary>
    public T? For(Field field) => columns.GetValueOrDefault(field, table) is { Count: 1 } seen ? seen.First() : null;
}
