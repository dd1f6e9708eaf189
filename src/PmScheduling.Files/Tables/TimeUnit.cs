using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>A unit that a header or a cell names. <paramref name="Seconds"/> is null for one that has no fixed length.</summary>
internal sealed partial record TimeUnit(string Name, double? Seconds)
{
    private static readonly Dictionary<string, TimeUnit> Known = new TimeUnit[]
    {
        new("milliseconds", 0.001), new("seconds", 1), new("minutes", 60), new("hours", 3600), new("days", 86_400), new("weeks", 604_800),
        new("months", null), new("years", null), new("shifts", null), new("workdays", null), new("cycles", null), new("km", null), new("miles", null),
    }.SelectMany(unit => Vocabulary.Ranks($"{unit.Name} @unit-{unit.Name}").Keys.Select(word => (word, unit))).ToDictionary();

    public static TimeUnit Hour => Known["h"];

    public bool IsHours => Seconds == 3600;

    public static TimeUnit? Named(string text) => Known.GetValueOrDefault(Words.Key(text));

    public static TimeUnit Lasting(TimeSpan length) =>
        Known.Values.FirstOrDefault(unit => unit.Seconds == length.TotalSeconds) ?? new TimeUnit($"units of {length}", length.TotalSeconds);

    public static string Unknown(string text) => $"{Words.Quoted(text)} is not a known unit of time; use s, min, h, days or weeks";

    /// <summary>The hours in text of several parts, such as 1h 30m, 1h30, 2 days 4 h or PT90M.</summary>
    public static double? CompoundHours(string text)
    {
        if (text.Length > 60 || !text.Any(char.IsAsciiLetter) || Compound().Match(text) is not { Success: true } match)
        {
            return null;
        }

        Group[] parts = [.. match.Groups.Values.Skip(1).Where(part => part.Success)];

        // In ISO 8601, P3M is three months.
        return parts.Length > 1 || (parts.Length == 1 && text.StartsWith("PT", StringComparison.Ordinal))
            ? parts.Sum(part => Known[part.Name].ToHours(int.Parse(part.ValueSpan, CultureInfo.InvariantCulture)))
            : null;
    }

    public double ToHours(double value) => IsHours || Seconds is null ? value : value * Seconds.Value / 3600;

    [GeneratedRegex(
        @"^(P(?=[0-9T]))?((?<d>[0-9]{1,6})\s*(d|days?)\s*)?T?((?<h>[0-9]{1,6})\s*(h|hrs?|hours?)\s*((?<m>[0-5][0-9])$)?)?((?<m>[0-9]{1,6})\s*(m|mins?|minutes?)\s*)?((?<s>[0-9]{1,6})\s*(s|secs?|seconds?))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Compound();
}
