namespace PmScheduling.Files;

/// <summary>What a profile says of one table.</summary>
internal sealed record SavedTable
{
    public string? Sheet { get; init; }

    /// <summary>The uses of each column, by <see cref="Layout.KeyOf"/>. Null for a matrix, whose headers are data.</summary>
    public Dictionary<string, Choice>? Columns { get; init; }

    /// <summary>The fields that the user left unread, which is not always the same as having no column for them.</summary>
    public string[] Unread { get; init; } = [];

    public Dictionary<string, Choice> Units { get; init; } = [];

    /// <summary>For each status word, use or skip.</summary>
    public Dictionary<string, Choice> Statuses { get; init; } = [];

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>How a table's headers differ from the saved ones.</summary>
    public IEnumerable<string> Changes(Layout layout)
    {
        if (Columns is null)
        {
            yield break;
        }

        string[] keys = [.. layout.Headers.Where(header => header.Text.Length > 0).Select(layout.KeyOf)];
        if (keys.Except(Columns.Keys).ToArray() is [_, ..] added)
        {
            yield return $"{Words.List(added.Select(Words.Quoted))} {(added.Length > 1 ? "are" : "is")} new";
        }

        if (Columns.Keys.Except(keys).Where(key => !Layout.IsKeyOfHeadless(key)).ToArray() is [_, ..] gone)
        {
            yield return $"{Words.List(gone.Select(Words.Quoted))} {(gone.Length > 1 ? "are" : "is")} missing";
        }
    }
}
