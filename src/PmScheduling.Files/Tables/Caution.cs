namespace PmScheduling.Files;

/// <summary>A column that is never read by its header alone, although it may change the answer. <paramref name="text"/> says what to do about it.</summary>
internal sealed class Caution(string headers, Func<string> text)
{
    /// <summary>For a text that names no <see cref="Setting"/>.</summary>
    public Caution(string headers, string text)
        : this(headers, () => text)
    {
    }

    public string Text => text();

    /// <summary>A field that answers the doubt, if the table has it or the user left it unread.</summary>
    public Field? Unless { get; init; }

    /// <summary>A column in which all rows agree can still matter, but not one that is empty.</summary>
    public bool Concerns(Header header, Layout layout) =>
        Vocabulary.Has(headers, header) && (Unless is null || layout.Lacks(Unless)) && layout.Sample(header).Cells.Count > 0;
}
