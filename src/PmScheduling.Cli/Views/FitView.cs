using System.Globalization;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

/// <summary>A fit as tables: the laws, then the PM effects, times and ages of a log or the tests of life data.</summary>
internal static class FitView
{
    private const int MostRows = 200;

    public static void Show(Terminal terminal, FitReport report, bool isLog)
    {
        IReadOnlyList<MachineFit> fits = report.Fits;
        string failures = Format.Count(fits.Sum(fit => fit.Failures), "failure");
        string pm = fits.Any(fit => fit.PmEffect is not null) ? "takes a share of it away" : "sets it to 0";
        terminal.Line(isLog
            ? $"Event log: {failures} on {Format.Count(fits.Count, "machine")}. A repair leaves the age, and a PM {pm}."
            : $"Life data: {failures} and {Format.Count(fits.Sum(fit => fit.Censored))} censored.");

        (string Name, long Failures, MachineFit Fit)[] laws =
        [
            .. fits.GroupBy(fit => (fit.Pool, fit.Pool is null ? fit.Machine : null)).OrderBy(pool => pool.Key.Pool, StringComparer.OrdinalIgnoreCase).Select(pool => (
                pool.Key.Pool is { } name ? $"{name} ({Format.Count(pool.Count(), "machine")})" : pool.First().Machine,
                pool.Sum(fit => fit.Failures),
                pool.First())),
        ];
        string interval = $"{Format.Percent(report.Confidence)} interval";
        string subject = fits.Any(fit => fit.Pool is not null) ? "pool" : "machine";
        Table(terminal, 2, [subject, "verdict", "failures", "shape", interval, "scale", interval], laws.Select(law =>
            (string[])[law.Name, Describe(law.Fit.Verdict), Format.Count(law.Failures), Figure(law.Fit.Shape?.Value), Range(law.Fit.Shape), Figure(law.Fit.Scale?.Value), Range(law.Fit.Scale)]));
        if (isLog)
        {
            Table(terminal, 2, [subject, "perfect PM, at 5%", "PM effect", interval, "p-value"], laws.Where(law => law.Fit.PmEffect is not null).Select(law =>
                (string[])[law.Name, Outcome(law.Fit.Tests[0]), Share(law.Fit.PmEffect!.Value), $"{Share(law.Fit.PmEffect.Lower)} to {Share(law.Fit.PmEffect.Upper)}", PValue(law.Fit.Tests[0])]));
            Table(terminal, 1, ["machine", "time watched", "age now", "PM interval", "PM time", "repair time", "repair shape"], fits.Select(fit =>
                new[] { fit.Exposure, fit.Age, fit.PmInterval, fit.PmTime, fit.RepairTime, fit.RepairShape }.Select(Figure).Prepend(fit.Machine)));
            return;
        }

        Table(terminal, 3, ["machine", "test", "Weibull law, at 5%", "statistic", "p-value"], laws.SelectMany(law => law.Fit.Tests.Select(test =>
            (string[])[law.Name, test.Name, Outcome(test), Figure(test.Statistic), PValue(test)])));
    }

    private static void Table(Terminal terminal, int textColumns, string[] headers, IEnumerable<IEnumerable<string>> rows)
    {
        IEnumerable<string>[] all = [.. rows];
        var table = new TextTable(textColumns, headers) { DropOrder = ["failures", "statistic", "repair shape"] };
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

    private static string Outcome(FitTest test) => test.PValue < 0.05 ? "rejected" : "not rejected";

    private static string PValue(FitTest test) => test.PValue < 0.001 ? "<0.001" : Share(test.PValue);

    private static string Share(double share) => Digits(share, "0.000");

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
