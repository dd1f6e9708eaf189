using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>What a header says in brackets, as in <c>Duration (planned, hours)</c>.</summary>
internal static partial class Remark
{
    // Words that leave a unit as it is. Any other, such as "thousand" or "man", may change its size.
    private static readonly HashSet<string> Harmless =
    [
        .. ("in en of the from since after start last per job order total decimal calendar clock machine meter operating running run working "
            + "planned estimated est expected actual mean average avg approx standard current optional required weibull time date at failure").Split(' '),
    ];

    /// <summary>The one unit that the remark names, and the words that are neither it nor harmless.</summary>
    public static (TimeUnit? Unit, string[] Unknown) Read(string remark)
    {
        if (TimeUnit.Named(remark) is { } whole && !remark.Contains('/', StringComparison.Ordinal))
        {
            return (whole, []);
        }

        string[] words = [.. Word().Matches(remark).Select(match => match.Value is "/" or "%" ? match.Value : Words.Key(match.Value))];
        TimeUnit? unit = words.Zip(words.Skip(1), string.Concat).Concat(words).Select(TimeUnit.Named).FirstOrDefault(each => each is not null);
        string[] unknown = [.. words.Where(word => !Harmless.Contains(word) && (unit is null || TimeUnit.Named(word) != unit))];

        // Neither "pcs/h" nor "d.m.y" names a unit.
        return (unknown.Any(word => word == "/" || TimeUnit.Named(word) is not null) ? null : unit, unknown);
    }

    /// <summary>Whether a word scales an amount, as in <c>Quantity (1000 pcs)</c>.</summary>
    public static bool IsMultiple(string word) =>
        word.Contains("00", StringComparison.Ordinal) || word is "k" or "kpcs" or "thousand" or "thousands" or "hundreds" or "millions" or "dozen" or "dozens" or "tsd" or "miles";

    [GeneratedRegex(@"[\p{L}\p{N}\p{M}]+|[/%]")]
    private static partial Regex Word();
}
