using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Keeps a name in a CSV file from running as a formula, by an apostrophe that the reader takes off again.</summary>
internal static partial class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    public static string Remove(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    /// <summary>A spreadsheet that splits at semicolons or tabs does not see quotes that open in the middle of a line.</summary>
    public static string AddInner(string text) => InnerStart().Replace(text, "'");

    public static string RemoveInner(string text) => InnerGuard().Replace(text, "");

    // A name that has apostrophes of its own before the sign gets one more, so that it too comes back whole.
    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];

    [GeneratedRegex(@"(?<=[;\t\r\n])(?=""?[=+\-@])")]
    private static partial Regex InnerStart();

    [GeneratedRegex(@"(?<=[;\t\r\n])'(?=""?[=+\-@])")]
    private static partial Regex InnerGuard();
}
