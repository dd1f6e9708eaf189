using System.Globalization;

namespace PmScheduling.Cli;

/// <summary>Numbers and dates as the tool shows them. Files keep full precision.</summary>
internal static class Format
{
    /// <summary>An objective's value or bound.</summary>
    public static string Value(double value) => Fixed(value, "0.0000");

    public static string Time(double time) => Fixed(time, "0.00");

    public static string Percent(double share) =>
        share is > 0 and < 5e-6 ? "<0.001%" : (100 * share).ToString(Math.Abs(share) < 0.01 ? "0.###" : "0.##", CultureInfo.InvariantCulture) + "%";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, such as "1 job" or "2 jobs".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Date(DateTime? date) => date?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "";

    private static string Fixed(double number, string pattern) =>
        number.ToString(Math.Abs(number) >= 1e12 ? "0.####e0" : pattern, CultureInfo.InvariantCulture);
}
