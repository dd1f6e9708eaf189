namespace PmScheduling.Files;

/// <summary>Picks a table's rows by what one column holds, such as those of one plant.</summary>
public sealed record RowFilter
{
    /// <summary>The column's header. It applies to every table that has it; <c>jobs.Plant</c> is for one table only.</summary>
    public required string Header { get; init; }

    /// <summary>The cells that match, in any letter case. An empty text matches an empty cell.</summary>
    public required IReadOnlyList<string> Values { get; init; }

    /// <summary>Whether the rows that match are left out. By default they are the only ones read.</summary>
    public bool Excludes { get; init; }
}
