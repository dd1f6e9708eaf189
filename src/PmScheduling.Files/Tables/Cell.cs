using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

internal enum CellKind : byte
{
    Text,
    Number,

    /// <summary>A workbook's date, as days from 30 December 1899.</summary>
    Date,

    /// <summary>A workbook's time of day or length of time, in days.</summary>
    Clock,

    /// <summary>A workbook's error value.</summary>
    Error,

    /// <summary>A formula whose result was not saved.</summary>
    Uncalculated,
}

/// <summary>What a cell looks like, whether it was typed as text or not.</summary>
internal enum CellShape : byte
{
    Empty,
    Words,

    /// <summary>A number or a length of time.</summary>
    Amount,
    Date,
}

/// <summary>A cell. A text file has only text; a workbook also knows its numbers and dates.</summary>
internal readonly partial struct Cell(string? text, CellKind kind = CellKind.Text, double number = 0)
{
    public CellKind Kind => kind;

    public double Number => number;

    public bool IsEmpty => kind == CellKind.Text && string.IsNullOrEmpty(text);

    /// <summary>Whether it is plainly a date. Bare digits, as in 20260330, may as well be an id.</summary>
    public bool IsDate => kind == CellKind.Date || (kind == CellKind.Text && text.AsSpan().ContainsAnyExceptInRange('0', '9') && DateText.Parse(Text) is not null);

    public CellShape Shape =>
        IsEmpty || (kind == CellKind.Text && Words.IsBlank(Text)) ? CellShape.Empty
        : IsDate ? CellShape.Date
        : kind != CellKind.Text || NumberText.Parse(SplitUnit().Digits).IsNumber || (DateText.ClockHours(Text) ?? TimeUnit.CompoundHours(Text)) is not null ? CellShape.Amount
        : CellShape.Words;

    public string Text => text ?? kind switch
    {
        CellKind.Text => "",
        CellKind.Date when DateText.FromSerial(number) is { } date =>
            date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => number.ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>Text without the spaces and invisible characters that exports leave round it.</summary>
    public static Cell Of(string text)
    {
        static bool IsPadding(char letter) => char.IsWhiteSpace(letter) || letter is '\0' or '\u001A' or '\u200B' or '\uFEFF';
        int first = 0;
        int end = text.Length;
        while (first < end && IsPadding(text[first]))
        {
            first++;
        }

        while (end > first && IsPadding(text[end - 1]))
        {
            end--;
        }

        return new Cell(Letters.Compose(text[first..end]).Replace('\u00A0', ' '));
    }

    public static Cell Of(bool truth) => new(truth ? "TRUE" : "FALSE");

    /// <summary>The cell with a unit after its number.</summary>
    public Cell In(TimeUnit unit) => new($"{Text} {unit.Name}", kind, number);

    /// <summary>Splits text such as "90 min". A workbook's number has no digits to read.</summary>
    public (string Digits, TimeUnit? Unit) SplitUnit() =>
        text is { Length: > 1 and < 60 } && !char.IsDigit(text[^1]) && WithUnit().Match(text) is { Success: true } match && TimeUnit.Named(match.Groups[2].Value) is { } unit
            ? (match.Groups[1].Value, unit)
            : (text ?? "", null);

    [GeneratedRegex(@"^(.*\d)\s*(\p{L}+)\.?$")]
    private static partial Regex WithUnit();
}
