using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>What a workbook's number format makes of a number: a date, a time, an id with leading zeros, or an amount with a unit.</summary>
internal sealed partial record NumberFormat(CellKind Kind, int Digits = 0, TimeUnit? Unit = null)
{
    public static NumberFormat General { get; } = new(CellKind.Number);

    /// <summary>The format with this code, or, without one, Excel's built-in format of this number.</summary>
    public static NumberFormat Of(string id, string? code)
    {
        if (code is null)
        {
            return new NumberFormat(int.Parse($"0{id}", CultureInfo.InvariantCulture) switch
            {
                (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => CellKind.Date,
                (>= 18 and <= 21) or (>= 32 and <= 35) or (>= 45 and <= 47) => CellKind.Clock,
                _ => CellKind.Number,
            });
        }

        string letters = Literals().Replace(code, "").ToUpperInvariant();
        string shown = string.Concat(Literals().Matches(code.Split(';')[0]).Select(literal => literal.Value).Where(literal => literal[0] is '"' or '\\'));
        return letters.AsSpan().ContainsAny('Y', 'D') || letters.Contains("MMM", StringComparison.Ordinal) ? new NumberFormat(CellKind.Date)
            : letters.AsSpan().ContainsAny("HMS") ? new NumberFormat(CellKind.Clock)
            : new NumberFormat(CellKind.Number, code.Length <= 30 && code.All(letter => letter == '0') ? code.Length : 0, TimeUnit.Named(shown));
    }

    public Cell Apply(double number, int dateShift) =>
        Unit is not null ? new Cell(null, Kind, number).In(Unit)
        : Digits > 1 && double.IsInteger(number) ? new Cell(number.ToString(new string('0', Digits), CultureInfo.InvariantCulture), Kind, number)
        : new Cell(null, Kind, Kind == CellKind.Date ? number + dateShift : number);

    // Quoted text, escaped characters, colours and conditions; [h], [m] and [s] are times, and stay.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Literals();
}
