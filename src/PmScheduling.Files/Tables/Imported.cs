namespace PmScheduling.Files;

/// <summary>What was read from tables, with an account of the reading.</summary>
/// <typeparam name="T">What the tables describe.</typeparam>
public sealed class Imported<T>
{
    internal Imported(T value, IEnumerable<string> notes)
    {
        Value = value;
        Notes = Array.AsReadOnly(notes.ToArray());
    }

    /// <summary>What the tables describe.</summary>
    public T Value { get; }

    /// <summary>Every column that was ignored, row that was passed over and value that was converted. Show these to the user.</summary>
    public IReadOnlyList<string> Notes { get; }
}
