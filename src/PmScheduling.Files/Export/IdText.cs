using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Writes an id into a table so that it comes back whole. A character that a cell would lose is spelled as in JSON: <c>\u0020</c>.</summary>
internal static partial class IdText
{
    public static string Escape(string id) => Fragile().Replace(id, match => $"\\u{(int)match.Value[0]:X4}") is var text && CellRepairs.IsDitto(text)
        ? $"\\u{(int)text[0]:X4}{text[1..]}"
        : text;

    public static string? Unescape(string? text) =>
        text is null ? null : Escaped().Replace(text, match => $"{(char)int.Parse(match.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}");

    // Padding, what XML cannot hold, what the reader evens out, what passes for an escape or a formula, and half a surrogate pair.
    [GeneratedRegex(@"\A[\s\u200B]|[\s\u200B]\z|[\p{Cc}\u00A0\u0300-\u036F\uFEFF\uFFFE\uFFFF]|\\(?=u[0-9A-F]{4})|(?<=;)'|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Fragile();

    [GeneratedRegex(@"\\u[0-9A-F]{4}")]
    private static partial Regex Escaped();
}
