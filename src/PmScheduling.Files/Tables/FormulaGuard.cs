namespace PmScheduling.Files;

/// <summary>Keeps a name in a CSV file from running as a formula, by an apostrophe that the reader takes off again.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    public static string Remove(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    // A name that has apostrophes of its own before the sign gets one more, so that it too comes back whole.
    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
