using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>A date as people write it. Its value under each order is null where that order gives no date.</summary>
internal sealed partial record DateText(DateTime? DayFirst, DateTime? MonthFirst)
{
    /// <summary>Excel's serial number for the first day of 2000.</summary>
    public const double FirstSerial = 36_526;

    /// <summary>And for the last day of 2099.</summary>
    public const double LastSerial = 73_050;

    private const RegexOptions Loose = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    // How the months begin in English, Spanish, German, French and Portuguese.
    private static readonly string[][] Months =
        [.. "jan ene,feb fev,mar mrz,apr abr avr,may mai,jun juin,jul juil,aug ago aou,sep set,oct okt out,nov,dec dic dez".Split(',').Select(month => month.Split(' '))];

    /// <summary>The offset from UTC, if the text gives one.</summary>
    public TimeSpan? Offset { get; private init; }

    /// <summary>Whether it is written like 03.04.2026, which by custom has the day first.</summary>
    public bool IsDotted { get; private init; }

    public bool IsAmbiguous => !IsDotted && DayFirst is { } day && MonthFirst is { } month && day != month;

    /// <summary>The order that this date gives away, if any.</summary>
    public DateOrder? Clue => DayFirst is null ? DateOrder.MonthFirst : MonthFirst is null ? DateOrder.DayFirst : null;

    public static string Ambiguity(string text) =>
        $"{Words.Quoted(text)} is ambiguous: the day or the month could come first; give {TableSetting.DateOrder.Is("dmy", "DateOrder.DayFirst")} or {TableSetting.DateOrder.Is("mdy", "DateOrder.MonthFirst")}.";

    /// <summary>The date of an Excel serial number, to the nearest second.</summary>
    public static DateTime? FromSerial(double days) => days is >= 0 and < 2_958_465 ? new DateTime(1899, 12, 30).AddSeconds(Math.Round(days * 86_400)) : null;

    /// <summary>The hours in text such as 26:30, 1:30:15 or 2:30 pm.</summary>
    public static double? ClockHours(string text) => text.Contains(':', StringComparison.Ordinal) && Clock().Match(text) is { Success: true } clock ? Hours(clock) : null;

    public static DateText? Parse(string text)
    {
        if (text.Length is < 6 or > 80 || Date().Match(text) is not { Success: true } match)
        {
            return null;
        }

        string time = match.Groups["time"].Value;
        if ((time.Length == 0 ? 0 : Clock().Match(time) is { Success: true } clock ? Hours(clock) : null) is not (<= 24 and var hours))
        {
            return null;
        }

        int year = Whole(match, "y") + (match.Groups["y"].Length > 2 ? 0 : Whole(match, "y") < 70 ? 2000 : 1900);
        DateTime? On(int month, int day) => year is >= 1900 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day).AddSeconds(Math.Round(hours * 3600))
            : null;

        string name = match.Groups["name"].Success ? Words.Key(match.Groups["name"].Value) : "";
        int named = name.Length == 0 ? Whole(match, "m") : Array.FindIndex(Months, month => month.Any(start => name.StartsWith(start, StringComparison.Ordinal))) + 1;
        DateTime? certain = On(named, Whole(match, "d"));
        DateText date = match.Groups["a"].Success
            ? new(On(Whole(match, "b"), Whole(match, "a")), On(Whole(match, "a"), Whole(match, "b"))) { IsDotted = match.Groups["mark"].Value == "." }
            : new(certain, certain);
        TimeSpan offset = new TimeSpan(Whole(match, "zh"), Whole(match, "zm"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        return (date.DayFirst ?? date.MonthFirst) is null ? null : match.Groups["zone"].Success ? date with { Offset = offset } : date;
    }

    public DateTime Resolve(DateOrder? order) => (order == DateOrder.MonthFirst ? MonthFirst ?? DayFirst : DayFirst ?? MonthFirst)!.Value;

    private static int Whole(Match match, string group) => match.Groups[group] is { Success: true } digits ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static double? Hours(Match clock)
    {
        int hour = Whole(clock, "h");
        double fraction = clock.Groups["f"].Success ? double.Parse($"0.{clock.Groups["f"].Value}", CultureInfo.InvariantCulture) : 0;
        double rest = (Whole(clock, "min") / 60.0) + ((Whole(clock, "s") + fraction) / 3600);
        return !clock.Groups["half"].Success ? hour + rest : hour > 12 ? null : (hour % 12) + (clock.Groups["half"].Value is "p" or "P" ? 12 : 0) + rest;
    }

    [GeneratedRegex(
        """
        ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
        ( (?<y>[0-9]{4})[-/.]((?<m>[0-9]{1,2})|(?<name>\p{L}{3,}))[-/.](?<d>[0-9]{1,2})
        | (?<y>(19|20)[0-9]{2})(?<m>[0-9]{2})(?<d>[0-9]{2})
        | (?<a>[0-9]{1,2})(?<mark>[-/.])(?<b>[0-9]{1,2})\k<mark>(?<y>[0-9]{4}|[0-9]{2})
        | (?<d>[0-9]{1,2})(st|nd|rd|th|\.)?[-/\s]*(de\s)?(?<name>\p{L}{3,})\.?[-/,\s]*(de\s)?(?<y>[0-9]{4}|[0-9]{2})
        | (?<name>\p{L}{3,})\.?[-/\s]+(?<d>[0-9]{1,2})(st|nd|rd|th)?[-/,\s]+(?<y>[0-9]{4}|[0-9]{2}) )
        ((T|,?\s+)(?<time>[0-9]{1,2}(:[0-9:.,]+(\s*[ap]\.?\s?m\.?)?|\s*[ap]\.?\s?m\.?))\s*(?<zone>Z|UTC|GMT|(?<sign>[-+])(?<zh>[0-9]{2})(:?(?<zm>[0-9]{2}))?)?)?$
        """,
        Loose | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Date();

    [GeneratedRegex(@"^(?<h>[0-9]{1,7})(:(?<min>[0-5][0-9])(:(?<s>[0-5][0-9])([.,](?<f>[0-9]+))?)?)?(\s*(?<half>[ap])\.?\s?m\.?)?$", Loose)]
    private static partial Regex Clock();
}
