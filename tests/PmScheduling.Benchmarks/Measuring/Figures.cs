using System.Globalization;

using MathNet.Numerics.Statistics;

namespace PmScheduling.Benchmarks;

/// <summary>Medians, and numbers as the tables show them. A figure that does not exist is a dash.</summary>
internal static class Figures
{
    public const string None = "–";

    public static double Median<T>(this IEnumerable<T> items, Func<T, double> figure) => items.Select(figure).Median();

    /// <summary>How far a value is above a reference, as a share of it. Any excess over a reference of 0 is infinite.</summary>
    public static double Excess(double value, double reference) => value == reference ? 0 : (value - reference) / reference;

    public static string Value(double? value) => Show(value, number => $"{number:0.####}");

    public static string Percent(double? share) => Show(share, number => Math.Abs(number) < 5e-7 ? "0%" : $"{100 * number:0.####}%");

    public static string Seconds(double? seconds) =>
        Show(seconds, number => number < 1e-3 ? $"{1e6 * number:0} µs" : number < 1 ? $"{1e3 * number:0.#} ms" : $"{number:0.##} s");

    public static string Megabytes(double bytes) => $"{bytes / (1 << 20):0.#} MB";

    /// <summary>A large ratio has a time of a millisecond or so below the line, which bears one digit.</summary>
    public static string Ratio(double? ratio) => Show(ratio, number => number < 100 ? $"{number:0.#}×" : $"{double.Parse($"{number:G1}", CultureInfo.CurrentCulture):N0}×");

    public static string Share(int count, int total) => total == 0 ? None : $"{count} of {total}";

    private static string Show(double? figure, Func<double, string> format) =>
        figure is { } number && double.IsFinite(number) ? format(number) : None;
}
