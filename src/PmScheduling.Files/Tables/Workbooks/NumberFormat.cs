using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>What a workbook's number format makes of a number: a date, a time, an id such as 0007 or WO-0012, or an amount with a unit.</summary>
internal sealed partial record NumberFormat(CellKind Kind, string? IdPattern = null, TimeUnit? Unit = null)
{
    public static NumberFormat General { get; } = new(CellKind.Number);

    /// <summary>Whether a date shows its time of day, so that midnight was meant and not the whole day.</summary>
    private bool ShowsTime { get; init; }

    /// <summary>The format with this code, or, without one, Excel's built-in format of this number.</summary>
    public static NumberFormat Of(int id, string? code)
    {
        if (code is null)
        {
            return new NumberFormat(id switch
            {
                (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => CellKind.Date,
                (>= 18 and <= 21) or (>= 32 and <= 35) or (>= 45 and <= 47) => CellKind.Clock,
                _ => CellKind.Number,
            })
            { ShowsTime = id == 22 };
        }

        string letters = Literals().Replace(code, "").ToUpperInvariant();
        string shown = string.Concat(Literals().Matches(code.Split(';')[0]).Select(literal => literal.Value).Where(literal => literal[0] is '"' or '\\'));
        return letters.AsSpan().ContainsAny('Y', 'D') || letters.Contains("MMM", StringComparison.Ordinal) ? new NumberFormat(CellKind.Date) { ShowsTime = letters.Contains('H', StringComparison.Ordinal) }
            : letters.AsSpan().ContainsAny("HMS") ? new NumberFormat(CellKind.Clock)
            : new NumberFormat(CellKind.Number, code is { Length: > 1 and <= 40 } && IdCode().IsMatch(code) ? code : null, TimeUnit.Named(shown));
    }

    public Cell Apply(double number, int dateShift) =>
        !double.IsFinite(number) ? new Cell("no number", CellKind.Error)
        : Unit is not null ? new Cell(null, Kind, number).In(Unit)
        : IdPattern is not null && double.IsInteger(number) && number >= 0 ? new Cell(number.ToString(IdPattern, CultureInfo.InvariantCulture), Kind, number)
        : ShowsTime && double.IsInteger(number) ? new Cell(DateText.FromSerial(number + dateShift)?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture), Kind, number + dateShift)

        // No length of time runs to a century: that is a date of which only the time is shown.
        : Kind == CellKind.Date || (Kind == CellKind.Clock && number + dateShift >= DateText.FirstSerial) ? new Cell(null, CellKind.Date, number + dateShift)
        : new Cell(null, Kind, number);

    // Zeros for the digits, among text that stands as it is. .NET reads such a code as Excel does.
    [GeneratedRegex(@"^(""[^""]*""|\\.|[- ])*0(""[^""]*""|\\.|[-0 ])*$", RegexOptions.ExplicitCapture)]
    private static partial Regex IdCode();

    // Quoted text, escaped characters, colours and conditions; [h], [m] and [s] are times, and stay.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Literals();
}
