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
    public void Early_failures_in_a_long_log_are_not_taken_for_wear()
    {
        LogEvent[] fleet = [.. Enumerable.Range(1, 300).SelectMany(seed => Simulate(seed, days: 7, hour: 6, shape: 0.6).Select(entry => entry with { Machine = $"M{seed}", Date = entry.Date!.Value.Date }))];

        Assert.Equal(WearVerdict.Improves, Fitter.Fit(new FailureData { Events = fleet }, new FitOptions { Pool = true }).Fits[0].Verdict);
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

    [Fact]
    public void So_do_failures_of_which_only_some_bring_a_PM_forward()
    {
        var random = new Random(1);
        List<LogEvent> log = [];
        void Add(EventKind kind, double day) => log.Add(new LogEvent { Machine = "pump", Kind = kind, Date = Monday.AddDays(Math.Floor(day)) });
        for (double began = 0, age; began < 20_000; began += Math.Min(age, 40))
        {
            Add(EventKind.Pm, began);
            double hazard = 0;
            while ((age = 30 * Math.Pow(hazard -= Math.Log(1 - random.NextDouble()), 1 / 2.5)) < 40)
            {
                Add(EventKind.Failure, began + age);
                if (random.NextDouble() < 0.4)
                {
                    break;
                }
            }
        }

        Assert.InRange(Fitter.Fit(new FailureData { Events = log }).Fits[0].Shape!.Value, 2.3, 2.8);
    }

    /// <summary>Thirty cycles, with two failures each on average.</summary>
    private static IEnumerable<LogEvent> Simulate(int seed, int days, int hour, double shape = 1)
    {
        var random = new Random(seed);
        DateTime end = Monday.AddDays(30 * days);
        for (DateTime pm = Monday.AddHours(hour); pm < end; pm = pm.AddDays(days))
        {
            yield return new LogEvent { Machine = "filler", Kind = EventKind.Pm, Date = pm };
            for (double hazard = -Math.Log(1 - random.NextDouble()); hazard < 2; hazard -= Math.Log(1 - random.NextDouble()))
            {
                if (pm.AddDays(days * Math.Pow(hazard / 2, 1 / shape)) is var failure && failure < end)
                {
                    yield return new LogEvent { Machine = "filler", Kind = EventKind.Failure, Date = failure };
                }
            }
        }

        yield return new LogEvent { Machine = "filler", Kind = EventKind.End, Date = end };
    }
}
