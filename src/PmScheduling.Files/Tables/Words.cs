using System.Globalization;

namespace PmScheduling.Files;

internal static class Words
{
    private const int MostShown = 60;
    private static readonly HashSet<string> Blanks = new(["-", "--", "–", "—", "n/a", "na", "null", "none"], StringComparer.OrdinalIgnoreCase);

    /// <summary>A word without its case, accents, spaces and punctuation.</summary>
    public static string Key(string text) => new([.. text.Where(char.IsLetterOrDigit).Select(Letters.Plain)]);

    /// <summary>Whether two texts differ only in case, accents, spaces and punctuation.</summary>
    public static bool Same(string left, string right) => left == right || (Key(left) is { Length: > 0 } key && key == Key(right));

    /// <summary>Whether a text only says that there is no value.</summary>
    public static bool IsBlank(string text) => text.Length <= 4 && Blanks.Contains(text);

    /// <summary>What a yes or no says; null for any other word.</summary>
    public static bool? Truth(string word) => NumberText.Parse(word) is { IsNumber: true, IsAmbiguous: false } number
        ? number.Under(null) switch { 1 => true, 0 => false, _ => null }
        : word.Any(char.IsDigit) ? null
        : Vocabulary.Has("@yes", Key(word)) ? true
        : Vocabulary.Has("@no", Key(word)) ? false
        : null;

    public static string[] Parts(string text, string separators) => text.Split(separators.ToCharArray(), StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static string Quoted(string text) => $"\"{(text.Length > MostShown ? text[..MostShown] + "..." : text).ReplaceLineEndings(" ")}\"";

    public static string List(IEnumerable<string> items, int most = 12)
    {
        string[] all = [.. items];
        string rest = all.Length > most ? string.Create(CultureInfo.InvariantCulture, $" and {all.Length - most:N0} more") : "";
        return string.Join(", ", all.Take(most)) + rest;
    }

    /// <summary>Such as "row 3" or "rows 3, 7".</summary>
    public static string Rows(IEnumerable<int> numbers)
    {
        string[] all = [.. numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))];
        return $"row{(all.Length > 1 ? "s" : "")} {List(all)}";
    }
}
