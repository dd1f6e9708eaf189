using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Days of the week, times of day and weekly shifts, as people write them.</summary>
internal static partial class ShiftText
{
    private const RegexOptions Loose = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Time = @"[0-9]{1,4}([:.h][0-9]{2}){0,2}(\s?[ap]m)?";

    // From Monday, in each language. Any beginning of two letters or more will do, and the earlier language wins.
    private static readonly string[][] DayNames = Vocabulary.Lines("weekdays");

    /// <summary>The days in text such as "Mon-Fri", "Sat, Sun" or "1-5"; null if it is no such text.</summary>
    public static DayOfWeek[]? Days(string text)
    {
        string ranges = Words.Key(text) switch
        {
            "daily" or "everyday" or "all" or "alldays" => "1-7",
            "weekdays" or "workdays" => "1-5",
            "weekend" or "weekends" => "6-7",
            _ => Dash().Replace(text, "-"),
        };
        List<DayOfWeek> days = [];
        foreach (string range in Words.Parts(ranges, ",;|/+& \n").Where(word => word != "and"))
        {
            if (Array.ConvertAll(range.Split('-'), DayNumber) is not ({ Length: 1 or 2 } ends) || ends.Contains(-1))
            {
                return null;
            }

            days.AddRange(Enumerable.Range(ends[0], ((ends[^1] - ends[0] + 7) % 7) + 1).Select(day => (DayOfWeek)((day + 1) % 7)));
        }

        return days.Count > 0 ? [.. days.Distinct()] : null;
    }

    /// <summary>The time in a cell such as 06:00, 6, 6.30, 0600 or 10 pm. 24:00 is midnight.</summary>
    public static TimeOnly? TimeOfDay(Cell cell)
    {
        Match match = Clock().Match(cell.Text);
        string clock = $"{match.Groups["h"].Value}:{(match.Groups["m"].Success ? match.Groups["m"].Value : "00")} {match.Groups["half"].Value}".TrimEnd();
        double? hours = TableTimes.ClockHours(cell) ?? (cell.Kind == CellKind.Number && cell.Number <= 24 ? cell.Number : match.Success ? DateText.ClockHours(clock) : TableTimes.PlainNumber(cell));
        return hours is >= 0 and <= 24 ? TimeOnly.MinValue.Add(TimeSpan.FromSeconds(Math.Round(hours.Value * 3600))) : null;
    }

    /// <summary>The shifts in text such as "Mon-Fri 06:00-22:00; Sat 6-14"; null if it is no such text. Hours without days follow those before, or hold for every day.</summary>
    public static Shift[]? Shifts(string text)
    {
        List<Shift> shifts = [];
        int end = 0;
        foreach (Match hours in Hours().Matches(text))
        {
            string before = text[end..hours.Index].Trim(' ', ',', ';', ':', '\n', '&');
            IReadOnlyList<DayOfWeek>? days = before is "" or "and" ? shifts.LastOrDefault()?.Days ?? Days("daily") : Days(before);
            if (days is null || TimeOfDay(new Cell(hours.Groups["from"].Value)) is not { } from || TimeOfDay(new Cell(hours.Groups["to"].Value)) is not { } to)
            {
                return null;
            }

            shifts.Add(new Shift { Days = days, From = from, To = to });
            end = hours.Index + hours.Length;
        }

        return shifts.Count > 0 && text[end..].Trim(' ', ',', ';').Length == 0 ? [.. shifts] : null;
    }

    private static int DayNumber(string word) =>
        int.TryParse(word, CultureInfo.InvariantCulture, out int number) ? (number is >= 1 and <= 7 ? number - 1 : -1)
        : Words.Key(word) is { Length: >= 2 } key ? DayNames.Select(names => Array.FindIndex(names, name => name.StartsWith(key, StringComparison.Ordinal))).FirstOrDefault(day => day >= 0, -1)
        : -1;

    [GeneratedRegex(@"\s*[-–—]\s*|\s+(to|thru|through|bis|a|à|au)\s+", Loose)]
    private static partial Regex Dash();

    [GeneratedRegex(@"^(?<h>[0-9]{1,2})([.h]?(?<m>[0-9]{2})|h)?\s?(?<half>[ap]m)?$", Loose)]
    private static partial Regex Clock();

    [GeneratedRegex($@"(?<from>{Time})\s*([-–—]|to)\s*(?<to>{Time})", Loose)]
    private static partial Regex Hours();
}
