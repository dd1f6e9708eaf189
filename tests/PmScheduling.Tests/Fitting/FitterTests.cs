using PmScheduling.Fitting;

namespace PmScheduling.Tests;

public class FitterTests
{
    [Fact]
    public void A_simulated_log_in_any_order_gives_back_the_machine()
    {
        LogEvent[] log = [.. Simulate("press", shape: 2.2, cycles: 3000)];
        new Random(2).Shuffle(log);

        MachineFit fit = Assert.Single(Fitter.Fit(new FailureData { Events = log }).Fits);

        Assert.Equal(WearVerdict.Wears, fit.Verdict);
        Assert.Equal(2.2, fit.Shape!.Value, 0.1);
        Assert.Equal(400, fit.Scale!.Value, 15.0);
        Assert.Equal(20, fit.RepairTime!.Value, 0.6);
        Assert.Equal(2, fit.RepairShape!.Value, 0.1);
        Assert.Equal((4.0, 500.0, 120.0), (fit.PmTime, fit.PmInterval, fit.Age));
    }

    [Theory]
    [InlineData(1.0, WearVerdict.NoEvidenceOfWear)]
    [InlineData(0.6, WearVerdict.Improves)]
    public void No_wear_is_said_plainly(double shape, WearVerdict verdict)
    {
        FitReport report = Fitter.Fit(new FailureData { Events = [.. Simulate("press", shape, cycles: 100)] });

        Assert.Equal(verdict, report.Fits[0].Verdict);
        Assert.Contains(report.Notes, note => note.StartsWith("press: no evidence of wear", StringComparison.Ordinal));
    }

    [Fact]
    public void Too_few_failures_give_no_estimate_and_a_constant_rate()
    {
        LogEvent[] log = [At("A", 100, EventKind.Failure), At("A", 300, EventKind.Failure), At("A", 900, EventKind.End), At("B", 900, EventKind.End)];

        FitReport report = Fitter.Fit(new FailureData { Events = log }, new FitOptions { PmTime = 1, RepairTime = 2 });

        Assert.All(report.Fits, fit => Assert.Equal((WearVerdict.TooFewFailures, null), (fit.Verdict, fit.Shape)));
        Assert.Contains(report.Notes, note => note.StartsWith("A: too few failures", StringComparison.Ordinal));
        Assert.Equal([(1, 450), (null, null)], report.ToMachines().Select(machine => (machine.Shape, machine.Scale)));
    }

    [Fact]
    public void A_pool_shares_one_law_with_a_narrower_interval_and_warns_of_unlike_machines()
    {
        LogEvent[] log = [.. Simulate("A", 2, 60), .. Simulate("B", 2, 90), .. Simulate("C", 2, 60, scale: 200)];
        var models = new Dictionary<string, string> { ["A"] = "small", ["B"] = "small" };
        var pool = new FitOptions { Pool = true };

        Estimate alone = Fitter.Fit(new FailureData { Events = log }).Fits[0].Shape!;
        IReadOnlyList<MachineFit> grouped = Fitter.Fit(new FailureData { Events = log, Groups = models }, pool).Fits;

        Assert.Equal(["small", "small", null], grouped.Select(fit => fit.Pool));
        Assert.Equal(grouped[0].Shape, grouped[1].Shape);
        Assert.InRange(grouped[0].Shape!.Upper - grouped[0].Shape!.Lower, 0, 0.8 * (alone.Upper - alone.Lower));
        Assert.Contains(Fitter.Fit(new FailureData { Events = log }, pool).Notes, note => note.Contains("different rates", StringComparison.Ordinal));
    }

    [Fact]
    public void A_log_that_begins_late_on_the_meter_is_used_from_its_first_pm()
    {
        LogEvent[] log = [.. Simulate("press", 2, 30)];

        MachineFit late = Fitter.Fit(new FailureData { Events = [.. log.Select(entry => entry with { Time = entry.Time + 50_000 })] }).Fits[0];

        Assert.Equal(Fitter.Fit(new FailureData { Events = log }, new FitOptions { FromFirstPm = true }).Fits[0].Shape!.Value, late.Shape!.Value, 1e-8);
    }

    [Fact]
    public void Only_complete_lives_are_tested()
    {
        Lifetime[] lives = [.. new[] { 16.0, 34, 53, 75, 93, 120 }.Select(time => new Lifetime { Time = time })];

        Assert.Equal(["kolmogorov-smirnov", "anderson-darling", "chi-square"], Fitter.Fit(new FailureData { Lifetimes = lives }).Fits[0].Tests.Select(test => test.Name));
        Assert.Empty(Fitter.Fit(new FailureData { Lifetimes = [.. lives, new Lifetime { Time = 50, Failed = false }] }).Fits[0].Tests);
    }

    [Fact]
    public void An_imperfect_pm_is_noted_unasked_and_estimated_when_asked()
    {
        var data = new FailureData { Events = [.. Simulate("press", 2.2, cycles: 1000, pmEffect: 0.6)] };

        FitReport plain = Fitter.Fit(data);
        FitReport report = Fitter.Fit(data, new FitOptions { ImperfectPm = true });
        MachineFit fit = report.Fits[0];

        Assert.Null(plain.Fits[0].PmEffect);
        Assert.Contains(plain.Notes, note => note.Contains("FitOptions.ImperfectPm", StringComparison.Ordinal));
        Assert.InRange(0.6, fit.PmEffect!.Lower, fit.PmEffect.Upper);
        Assert.Equal(fit.PmEffect.Value, report.ToMachines()[0].PmEffect);
        Assert.InRange(2.2, fit.Shape!.Lower, fit.Shape.Upper);
        Assert.InRange(Assert.Single(fit.Tests, test => test.Name == "perfect-pm").PValue, 0, 0.001);

        // After many PMs, each leaves the age a with a = (1 - effect)(a + 500).
        Assert.Equal(120 + (500 * (1 - fit.PmEffect.Value) / fit.PmEffect.Value), fit.Age!.Value, 1e-6);
    }

    [Fact]
    public void A_perfect_pm_gets_no_note_and_a_log_without_pms_no_effect()
    {
        FitReport unmaintained = Fitter.Fit(new FailureData { Events = [.. Simulate("press", 2.2, cycles: 0, scale: 20)] }, new FitOptions { ImperfectPm = true });

        Assert.Empty(Fitter.Fit(new FailureData { Events = [.. Simulate("press", 2.2, cycles: 1000)] }).Notes);
        Assert.Equal((WearVerdict.Wears, null), (unmaintained.Fits[0].Verdict, unmaintained.Fits[0].PmEffect));
        Assert.Contains(unmaintained.Notes, note => note.Contains("PMs are taken for perfect", StringComparison.Ordinal));
    }

    [Fact]
    public void Progress_counts_the_machines()
    {
        List<(int, int)> seen = [];

        Fitter.Fit(new FailureData { Events = [.. Simulate("A", 2, 5), .. Simulate("B", 2, 6)] }, new FitOptions { Progress = new Listener(seen) });

        Assert.Equal([(1, 2), (2, 2)], seen);
    }

    [Fact]
    public void Ages_out_of_order_are_refused()
    {
        Lifetime[] lives = [new() { Time = 5, Entry = 5 }, new() { Time = 5, LastSeenWorking = 6 }, new() { Time = 5, Failed = false, LastSeenWorking = 4 }];

        Assert.Equal(
            ["imperfectPm", "entry", "lastSeenWorking", "lastSeenWorking"],
            Samples.Faults(() => Fitter.Fit(new FailureData { Lifetimes = lives }, new FitOptions { ImperfectPm = true })).Select(fault => fault.Field));
    }

    [Fact]
    public void Faults_come_together()
    {
        var data = new FailureData { Events = [At("A", -1, EventKind.Failure), At(" ", 5, EventKind.Pm)] };

        Assert.Equal(["confidence", "time", "machine"], Samples.Faults(() => Fitter.Fit(data, new FitOptions { Confidence = 95 })).Select(fault => fault.Field));
    }

    private static LogEvent At(string machine, double time, EventKind kind, double? duration = null) =>
        new() { Machine = machine, Time = time, Kind = kind, Duration = duration };

    /// <summary>A PM of 4 hours every 500, Rayleigh repairs with a mean of 20, and 120 hours since the last PM.</summary>
    private static IEnumerable<LogEvent> Simulate(string machine, double shape, int cycles, double scale = 400, double pmEffect = 1)
    {
        var random = new Random(cycles);
        double Exponential() => -Math.Log(1 - random.NextDouble());
        double left = 0;
        for (int cycle = 0; cycle <= cycles; cycle++)
        {
            double length = cycle < cycles ? 500 : 120;
            for (double hazard = Math.Pow(left / scale, shape) + Exponential(); (scale * Math.Pow(hazard, 1 / shape)) - left is var work && work < length; hazard += Exponential())
            {
                yield return At(machine, (500 * cycle) + work, EventKind.Failure, 40 * Math.Sqrt(Exponential() / Math.PI));
            }

            yield return cycle < cycles ? At(machine, 500 * (cycle + 1), EventKind.Pm, 4) : At(machine, (500 * cycle) + length, EventKind.End);
            left = (1 - pmEffect) * (left + length);
        }
    }

    private sealed class Listener(List<(int, int)> seen) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => seen.Add((value.Done, value.Total));
    }
}
