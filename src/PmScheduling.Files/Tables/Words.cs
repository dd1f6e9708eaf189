using System.Globalization;

namespace PmScheduling.Files;

internal static class Words
{
    private const int MostShown = 60;
    private const int MostListed = 12;

    /// <summary>A word without its case, accents, spaces and punctuation.</summary>
    public static string Key(string text) => new([.. text.Where(char.IsLetterOrDigit).Select(Letters.Plain)]);

    /// <summary>Whether two texts differ only in case, accents, spaces and punctuation.</summary>
    public static bool Same(string left, string right) => left == right || (Key(left) is { Length: > 0 } key && key == Key(right));

    public static string Quoted(string text) => $"\"{(text.Length > MostShown ? text[..MostShown] + "..." : text).ReplaceLineEndings(" ")}\"";

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        string rest = all.Length > MostListed ? string.Create(CultureInfo.InvariantCulture, $" and {all.Length - MostListed:N0} more") : "";
        return string.Join(", ", all.Take(MostListed)) + rest;
    }
}
