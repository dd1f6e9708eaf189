using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>What the words of a log and of life data mean. The user's own words come first.</summary>
internal sealed class EventWords(IReadOnlyDictionary<string, EventKind?> own)
{
    private static readonly Dictionary<string, EventKind> Usual = Vocabulary.Meanings<EventKind>("event");

    // A log repeats a few words many times.
    private readonly Dictionary<string, (bool, EventKind?)> seen = [];

    public bool IsOwn(string word) => own.Keys.Any(each => Words.Same(each, word));

    /// <summary>Whether the word is known, and its kind, which is null for a row to pass over.</summary>
    public (bool IsKnown, EventKind? Kind) Find(string word)
    {
        if (!seen.TryGetValue(word, out (bool, EventKind?) meaning))
        {
            seen[word] = meaning = own.Keys.FirstOrDefault(each => Words.Same(each, word)) is { } mapped ? (true, own[mapped])
                : Usual.TryGetValue(Words.Key(word), out EventKind kind) ? (true, kind)
                : (false, null);
        }

        return meaning;
    }
}
