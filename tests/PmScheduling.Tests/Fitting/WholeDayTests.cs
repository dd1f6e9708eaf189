using PmScheduling.Fitting;

namespace PmScheduling.Tests;

/// <summary>Logs that give the day of each event, and no time.</summary>
public class WholeDayTests
{
    private static readonly DateTime Monday = new(2026, 1, 5);

    [Fact]
    public void Whole_days_invent_no_wear()
    {
        static MachineFit Fit(string name) => Fitter.Fit(FailureTables.Read(Repository.Case($"faults/dates-without-times/{name}.csv")).Value).Fits[0];

        Assert.Equal(0.98, Fit("log-with-times").Shape!.Value, 2);
        Assert.Equal(WearVerdict.NoEvidenceOfWear, Fit("log").Verdict);
    }

    // The stated rate is 2.5%, and the standard error 0.5 points.
    [Theory]
    [InlineData(7, 6, false)]
    [InlineData(7, 20, false)]
    [InlineData(30, 6, false)]
    [InlineData(7, 6, true)]
    public void A_machine_that_does_not_wear_is_said_to_as_seldom_as_stated(int days, int hour, bool failuresHaveTimes)
    {
        FailureData WithoutTimes(int seed) => new()
        {
            Events = [.. Simulate(seed, days, hour).Select(entry => failuresHaveTimes && entry.Kind == EventKind.Failure ? entry : entry with { Date = entry.Date!.Value.Date })],
        };

        Assert.InRange(Enumerable.Range(1, 1000).Count(seed => Fitter.Fit(WithoutTimes(seed)).Fits[0].Verdict == WearVerdict.Wears), 10, 40);
    }

    [Fact]
    public void A_repair_that_renews_the_machine_still_comes_before_its_PM()
    {
        int[] days = [0, 50, 105, 150, 212, 260, 318, 365];
        LogEvent On(int day, EventKind kind) => new() { Machine = "pump", Kind = kind, Date = Monday.AddDays(day) };

        FitReport report = Fitter.Fit(new FailureData { Events = [.. days.Select(day => On(day, EventKind.Pm)), .. days.Skip(1).Select(day => On(day, EventKind.Failure))] });

        Assert.Equal((WearVerdict.Wears, 7), (report.Fits[0].Verdict, report.Fits[0].Failures));
        Assert.Contains(report.Notes, note => note.Contains("come before that PM", StringComparison.Ordinal));
    }

    /// <summary>Thirty cycles at a constant rate of two failures each.</summary>
    private static IEnumerable<LogEvent> Simulate(int seed, int days, int hour)
    {
        var random = new Random(seed);
        DateTime end = Monday.AddDays(30 * days);
        for (DateTime pm = Monday.AddHours(hour); pm < end; pm = pm.AddDays(days))
        {
            yield return new LogEvent { Machine = "filler", Kind = EventKind.Pm, Date = pm };
            for (double hazard = -Math.Log(1 - random.NextDouble()); hazard < 2; hazard -= Math.Log(1 - random.NextDouble()))
            {
                if (pm.AddDays(days * hazard / 2) is var failure && failure < end)
                {
                    yield return new LogEvent { Machine = "filler", Kind = EventKind.Failure, Date = failure };
                }
            }
        }

        yield return new LogEvent { Machine = "filler", Kind = EventKind.End, Date = end };
    }
}
