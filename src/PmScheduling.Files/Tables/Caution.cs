namespace PmScheduling.Files;

/// <summary>A column that is never read by its header alone, although it may change the answer. <paramref name="text"/> says what to do about one with a given label.</summary>
internal sealed class Caution(string headers, Func<string, string> text)
{
    /// <summary>For a text that names no <see cref="Setting"/>.</summary>
    public Caution(string headers, string text)
        : this(headers, _ => text)
    {
    }

    /// <summary>A field that answers the doubt, if the table has it or the user left it unread.</summary>
    public Field? Unless { get; init; }

    public bool Names(Header header) => Vocabulary.Has(headers, header);

    public string TextFor(Header header) => text(header.Label);
}
