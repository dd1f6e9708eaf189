using System.Globalization;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

/// <summary>A fit as tables: the laws, then the times and ages of a log or the tests of life data.</summary>
internal static class FitView
{
    private const int MostRows = 200;

    public static void Show(Terminal terminal, FitReport report, bool isLog)
    {
        IReadOnlyList<MachineFit> fits = report.Fits;
        string failures = Format.Count(fits.Sum(fit => fit.Failures), "failure");
        terminal.Line(isLog
            ? $"Event log: {failures} on {Format.Count(fits.Count, "machine")}. A repair leaves the age, and a PM sets it to 0."
            : $"Life data: {failures} and {Format.Count(fits.Sum(fit => fit.Censored))} censored.");

        (string Name, long Failures, MachineFit Fit)[] laws =
        [
            .. fits.GroupBy(fit => (fit.Pool, fit.Pool is null ? fit.Machine : null)).OrderBy(pool => pool.Key.Pool, StringComparer.OrdinalIgnoreCase).Select(pool => (
                pool.Key.Pool is { } name ? $"{name} ({Format.Count(pool.Count(), "machine")})" : pool.First().Machine,
                pool.Sum(fit => fit.Failures),
                pool.First())),
        ];
        string interval = $"{Format.Percent(report.Confidence)} interval";
        Table(terminal, 2, [fits.Any(fit => fit.Pool is not null) ? "pool" : "machine", "verdict", "failures", "shape", interval, "scale", interval], laws.Select(law =>
            (string[])[law.Name, Describe(law.Fit.Verdict), Format.Count(law.Failures), Figure(law.Fit.Shape?.Value), Range(law.Fit.Shape), Figure(law.Fit.Scale?.Value), Range(law.Fit.Scale)]));
        if (isLog)
        {
            Table(terminal, 1, ["machine", "time watched", "age now", "PM interval", "PM time", "repair time", "repair shape"], fits.Select(fit =>
                new[] { fit.Exposure, fit.Age, fit.PmInterval, fit.PmTime, fit.RepairTime, fit.RepairShape }.Select(Figure).Prepend(fit.Machine)));
        }

        Table(terminal, 3, ["machine", "test", "Weibull law, at 5%", "statistic", "p-value"], laws.SelectMany(law => law.Fit.Tests.Select(test =>
            (string[])[law.Name, test.Name, test.PValue < 0.05 ? "rejected" : "not rejected", Figure(test.Statistic), test.PValue < 0.001 ? "<0.001" : Digits(test.PValue, "0.000")])));
    }

    private static void Table(Terminal terminal, int textColumns, string[] headers, IEnumerable<IEnumerable<string>> rows)
    {
        IEnumerable<string>[] all = [.. rows];
        var table = new TextTable(textColumns, headers);
        Array.ForEach(all[..Math.Min(all.Length, MostRows)], row => table.Add(row));
        if (all.Length > 0)
        {
            table.Show(terminal);
        }

        if (all.Length > MostRows)
        {
            terminal.Line($"... and {Format.Count(all.Length - MostRows, "more row")}; --json gives them all.");
        }
    }

    private static string Describe(WearVerdict verdict) => verdict switch
    {
        WearVerdict.Wears => "wears",
        WearVerdict.Improves => "no wear: improves with age",
        WearVerdict.NoEvidenceOfWear => "no evidence of wear",
        _ => "too few failures",
    };

    private static string Range(Estimate? estimate) => estimate is null ? "-" : $"{Figure(estimate.Lower)} to {Figure(estimate.Upper)}";

    private static string Figure(double? number) => number is not { } value ? "-" : Digits(value, value switch
    {
        0 => "0",
        >= 1e9 or < 0.001 => "0.###e0",
        >= 1000 => "0",
        >= 100 => "0.0",
        >= 10 => "0.00",
        >= 1 => "0.000",
        _ => "0.0000",
    });

    private static string Digits(double number, string pattern) => number.ToString(pattern, CultureInfo.InvariantCulture);
}
