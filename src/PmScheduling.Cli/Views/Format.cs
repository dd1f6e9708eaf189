using System.Globalization;

namespace PmScheduling.Cli;

/// <summary>Numbers and dates as the tool shows them. Files keep full precision.</summary>
internal static class Format
{
    /// <summary>An objective's value or bound.</summary>
    public static string Value(double value) => Fixed(value, Math.Max(4, DecimalsFor(value, digits: 3)));

    /// <summary>A time on its own. The times of a plan go through <see cref="TimeFormat"/>.</summary>
    public static string Time(double time) => Fixed(time, Math.Max(2, DecimalsFor(time, digits: 2)));

    /// <summary>Two decimals, for a figure whose small values do not matter, such as expected failures or the seconds of a search.</summary>
    public static string Rounded(double number) => Fixed(number, 2);

    public static string Percent(double share) =>
        share is > 0 and < 5e-6 ? "<0.001%" : Show(100 * share, Math.Abs(share) < 0.01 ? "0.###" : "0.##") + "%";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, such as "1 job" or "2 jobs".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Date(DateTime? date) => date?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "";

    public static string Fixed(double number, int decimals) =>
        Show(number, Math.Abs(number) >= 1e12 ? "0.####e0" : $"0.{new string('0', decimals)}");

    /// <summary>The decimals that show this many significant digits. What is as small as rounding error needs none.</summary>
    public static int DecimalsFor(double number, int digits) =>
        Math.Abs(number) is > 1e-12 and < 1e12 and var size ? digits - 1 - (int)Math.Floor(Math.Log10(size) + 1e-9) : 0;

    // .NET keeps the sign of a negative number that rounds to zero.
    private static string Show(double number, string format) =>
        number.ToString(format, CultureInfo.InvariantCulture) is var text && text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');
}
