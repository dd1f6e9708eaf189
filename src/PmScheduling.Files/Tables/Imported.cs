namespace PmScheduling.Files;

/// <summary>What was read from tables, with an account of the reading.</summary>
/// <typeparam name="T">What the tables describe.</typeparam>
public sealed class Imported<T>
{
    internal Imported(T value, IEnumerable<string> notes, IEnumerable<string> warnings, IEnumerable<ImportedTable> tables, TableProfile profile)
    {
        Value = value;
        Notes = Array.AsReadOnly(notes.ToArray());
        Warnings = [.. warnings];
        Tables = [.. tables];
        Profile = profile;
    }

    /// <summary>What the tables describe.</summary>
    public T Value { get; }

    /// <summary>Every column that was ignored, row that was passed over and value that was converted. Show these to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the <see cref="Notes"/> that cast doubt on the answer, each with what would settle it.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How each table was read: its header row, what became of each column, and the rows left out.</summary>
    public IReadOnlyList<ImportedTable> Tables { get; }

    /// <summary>This reading, to save, edit, and give as <see cref="TableOptions.Profile"/> for later exports of the same layout.</summary>
    public TableProfile Profile { get; }
}
