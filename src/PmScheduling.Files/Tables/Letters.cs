using System.Text;

namespace PmScheduling.Files;

/// <summary>Evens out the ways of storing one letter. <see cref="string.Normalize()"/> does nothing in a program without ICU, such as the tool.</summary>
internal static class Letters
{
    private static readonly Dictionary<char, (string Plain, string Accented)> Accents = new()
    {
        ['\u0300'] = ("aeiou", "àèìòù"),
        ['\u0301'] = ("aeiouyclnrsz", "áéíóúýćĺńŕśź"),
        ['\u0302'] = ("aeioucghjswy", "âêîôûĉĝĥĵŝŵŷ"),
        ['\u0303'] = ("anoiu", "ãñõĩũ"),
        ['\u0304'] = ("aeiou", "āēīōū"),
        ['\u0306'] = ("aegiouи", "ăĕğĭŏŭй"),
        ['\u0307'] = ("cegz", "ċėġż"),
        ['\u0308'] = ("aeiouyе", "äëïöüÿё"),
        ['\u030A'] = ("au", "åů"),
        ['\u030B'] = ("ou", "őű"),
        ['\u030C'] = ("cdelnrstz", "čďěľňřšťž"),
        ['\u0326'] = ("st", "șț"),
        ['\u0327'] = ("cgklnrst", "çģķļņŗşţ"),
        ['\u0328'] = ("aeiu", "ąęįų"),
    };

    private static readonly Dictionary<char, char> Bases = Accents.Values.SelectMany(accent => accent.Accented.Zip(accent.Plain)).ToDictionary();

    /// <summary>The ASCII form of a full-width character, as East Asian keyboards type them.</summary>
    public static char Narrow(char letter) => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - '\uFF01' + '!') : letter;

    /// <summary>A letter in lower case, without its accent.</summary>
    public static char Plain(char letter) => char.ToLowerInvariant(Narrow(letter)) is var lower && lower > 'z' ? Bases.GetValueOrDefault(lower, lower) : lower;

    /// <summary>Joins each accent that is stored apart, as macOS does, to its letter, so that names that look the same are the same.</summary>
    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
        {
            return text;
        }

        var composed = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (composed.Length > 0 && Accents.TryGetValue(letter, out (string Plain, string Accented) accent)
                && accent.Plain.IndexOf(char.ToLowerInvariant(composed[^1]), StringComparison.Ordinal) is >= 0 and var at)
            {
                composed[^1] = char.IsUpper(composed[^1]) ? char.ToUpperInvariant(accent.Accented[at]) : accent.Accented[at];
            }
            else
            {
                composed.Append(letter);
            }
        }

        return composed.ToString();
    }
}
