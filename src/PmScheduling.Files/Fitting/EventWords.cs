using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>What the words of a log and of life data mean. The user's own words come first.</summary>
internal sealed class EventWords(IReadOnlyDictionary<string, EventKind?> own)
{
    private static readonly Dictionary<string, EventKind> Usual = new (EventKind Kind, string Words)[]
    {
        (EventKind.Failure, "failure fail failed breakdown fault repair corrective correctivemaintenance cm falla fallo averia correctivo ausfall storung panne"),
        (EventKind.Pm, "pm preventive preventative preventivemaintenance preventativemaintenance plannedmaintenance scheduledmaintenance service overhaul preventivo wartung"),
        (EventKind.End, "end endofobservation endofrecord endoflog today now retired fin ende"),
        (EventKind.Start, "start new installed commissioned inicio"),
    }.SelectMany(each => each.Words.Split(' ').Select(word => (word, each.Kind))).ToDictionary();

    // A log repeats a few words many times.
    private readonly Dictionary<string, (bool, EventKind?)> seen = [];

    /// <summary>What a yes or no says; null for any other word.</summary>
    public static bool? Truth(string word) => word is "1" or "1.0" or "1,0" ? true : word is "0" or "0.0" or "0,0" ? false : word.Any(char.IsDigit) ? null : Words.Key(word) switch
    {
        "true" or "t" or "yes" or "y" or "si" or "ja" or "oui" or "wahr" or "verdadero" => true,
        "false" or "no" or "n" or "nein" or "non" or "falsch" or "falso" => false,
        _ => null,
    };

    /// <summary>Whether a status word says that a life ended in failure; null if it is no such word.</summary>
    public static bool? Status(string word) => Words.Key(word) switch
    {
        "f" or "failed" or "failure" or "fail" => true,
        "s" or "c" or "censored" or "rightcensored" or "suspended" or "suspension" or "survived" or "running" or "working" => false,
        _ => null,
    };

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
