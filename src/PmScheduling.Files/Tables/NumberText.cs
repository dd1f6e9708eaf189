using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>A number as people write it. Its value under each decimal mark is null where that mark cannot have been meant.</summary>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma)
{
    public bool IsNumber => (WithPoint ?? WithComma) is not null;

    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    /// <summary>The decimal mark that this number gives away, if any.</summary>
    public DecimalMark? Clue => WithPoint is null == WithComma is null ? null : WithPoint is null ? DecimalMark.Comma : DecimalMark.Point;

    public static NumberText Parse(string text)
    {
        string narrow = Ascii.IsValid(text) ? text : string.Concat(text.Select(Letters.Narrow));
        return narrow.Length is > 0 and <= 400
            ? new NumberText(PointForm().IsMatch(narrow) ? Value(narrow, '.') : null, CommaForm().IsMatch(narrow) ? Value(narrow, ',') : null)
            : default;
    }

    public double? Under(DecimalMark? mark) => mark == DecimalMark.Comma ? WithComma ?? WithPoint : WithPoint ?? WithComma;

    private static double? Value(ReadOnlySpan<char> text, char mark)
    {
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        foreach (char letter in text)
        {
            if (letter == mark || char.IsDigit(letter) || letter is '-' or '−' or 'e' or 'E')
            {
                plain[length++] = letter == mark ? '.' : letter == '−' ? '-' : char.IsDigit(letter) ? (char)('0' + char.GetNumericValue(letter)) : letter;
            }
        }

        return double.Parse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture) is var value && double.IsFinite(value) ? value : null;
    }

    // Thousands come in threes (or, in India, twos and then a three) after a digit other than 0, and never with an exponent.
    [GeneratedRegex(@"^[-+−]?((\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|[1-9](\d{0,2}([, '’\u2009\u202F]\d{3})+|\d?(,\d\d)+,\d{3})(\.\d*)?)$", RegexOptions.ExplicitCapture)]
    private static partial Regex PointForm();

    [GeneratedRegex(@"^[-+−]?((\d+(,\d+)?|,\d+)([eE][-+]?\d+)?|[1-9]\d{0,2}([. '’\u2009\u202F]\d{3})+(,\d+)?)$", RegexOptions.ExplicitCapture)]
    private static partial Regex CommaForm();
}
