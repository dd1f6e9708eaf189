using PmScheduling.Core.Fitting;

namespace PmScheduling.Fitting;

/// <summary>The fit of machines that share one law. A machine fitted alone is a pool without a name.</summary>
internal sealed class PoolFit
{
    private const int LeastFailures = 3;
    private const int FewFailures = 10;
    private readonly string? pool;
    private readonly Evidence[] members;
    private readonly Evidence evidence;
    private readonly double confidence;
    private readonly Law? law;
    private FitTest[] tests = [];

    public PoolFit(string? pool, Evidence[] members, FitOptions options)
    {
        this.pool = pool;
        this.members = members;
        confidence = options.Confidence;
        evidence = Evidence.Merge(pool is null ? members[0].Name : $"pool \"{pool}\"", members);
        law = FitLaw(evidence.Sample);
    }

    /// <summary>Tests all pools in one call, since those of one size share a simulation.</summary>
    public static void RunTests(IEnumerable<PoolFit> pools)
    {
        PoolFit[] tested = [.. pools.Where(each => each is { law: not null, evidence.IsComplete: true } && each.evidence.Failures >= GoodnessOfFit.LeastSize)];
        Tuple<double, Statistics>[] samples =
            [.. tested.Select(each => Tuple.Create((double)each.evidence.Failures, GoodnessOfFit.statistics(each.law, each.evidence.Sample.Failures)))];
        foreach ((PoolFit each, (_, Statistics seen), Statistics p) in tested.Zip(samples, GoodnessOfFit.pValues(samples)))
        {
            each.tests =
            [
                new() { Name = "kolmogorov-smirnov", Statistic = seen.KolmogorovSmirnov, PValue = p.KolmogorovSmirnov },
                new() { Name = "anderson-darling", Statistic = seen.AndersonDarling, PValue = p.AndersonDarling },
                new() { Name = "chi-square", Statistic = seen.ChiSquare, PValue = p.ChiSquare },
            ];
        }
    }

    public IEnumerable<MachineFit> Describe(PlantTimes plant, FitNotes notes)
    {
        (Estimate? shape, Estimate? scale) = law is null ? default : Estimates(law);
        var shared = new MachineFit
        {
            Machine = evidence.Name,
            Pool = pool,
            Verdict = shape switch
            {
                null => WearVerdict.TooFewFailures,
                { Lower: > 1 } => WearVerdict.Wears,
                { Upper: < 1 } => WearVerdict.Improves,
                _ => WearVerdict.NoEvidenceOfWear,
            },
            Shape = shape,
            Scale = scale,
            LogLikelihood = law?.LogLikelihood,
            PmTime = plant.PmTime(evidence),
            RepairTime = plant.RepairTime(evidence),
            RepairShape = FitLaw(SampleModule.complete([.. evidence.RepairTimes.Where(time => time > 0)]))?.Shape is >= 0.1 and var spread ? spread : null,
            PmInterval = PlantTimes.Mean(evidence.Cycles),
            Tests = tests,
        };
        foreach (string caveat in Caveats(shared.Verdict).OfType<string>())
        {
            notes.Add(evidence.Name, caveat);
        }

        return members.Select(member => shared with
        {
            Machine = member.Name,
            Failures = member.Failures,
            Censored = member.Censored,
            Exposure = SampleModule.exposure(member.Sample),
            Age = member.Age,
        });
    }

    private static Law? FitLaw(Sample sample) => SampleModule.failureCount(sample) >= LeastFailures ? PowerLaw.fit(sample)?.Value : null;

    private (Estimate? Shape, Estimate? Scale) Estimates(Law fitted)
    {
        static Estimate Within(Interval interval, double value) => new() { Value = value, Lower = interval.Lower, Upper = interval.Upper };

        Intervals intervals = PowerLaw.intervals(confidence, fitted, evidence.Sample);
        return (Within(intervals.OfShape, fitted.Shape), Within(intervals.OfScale, fitted.Scale));
    }

    private IEnumerable<string?> Caveats(WearVerdict verdict)
    {
        const string ConstantRate = "a machine table gives a constant failure rate (shape 1).";
        string hint = pool is null ? " Like machines can be fitted together with --pool." : "";
        yield return (law, evidence.Failures) switch
        {
            (null, 0) => $"too few failures to fit (none); in a machine table such a machine never fails.{hint}",
            (null, < LeastFailures) => $"too few failures to fit (under {LeastFailures}); {ConstantRate}{hint}",
            (null, _) => $"too few failures at different ages to fit; {ConstantRate}",
            (_, < FewFailures) => $"too few failures (under {FewFailures}) for more than a rough estimate, which tends to overstate the shape.{hint}",
            _ => null,
        };
        yield return verdict switch
        {
            WearVerdict.NoEvidenceOfWear => "no evidence of wear: the shape's interval includes 1, so PM may not pay.",
            WearVerdict.Improves => "no evidence of wear: failures get rarer with age (shape below 1), so PM does not pay.",
            _ => null,
        };
        if (law is not null && Diagnosis.alikeness(law, [.. members.Select(member => member.Sample)]) < 0.01)
        {
            yield return "the machines fail at clearly different rates (p < 0.01), so one law fits them badly; pool them in smaller groups.";
        }

        if (tests.Any(test => test.PValue < 0.05))
        {
            bool rounded = 2L * evidence.Sample.Failures.DistinctBy(failure => failure.Age).Count() < evidence.Failures;
            yield return $"a test rejects the Weibull law at the 5% level{(rounded ? ", though times as rounded as these can cause that alone" : "")}.";
        }
    }
}
