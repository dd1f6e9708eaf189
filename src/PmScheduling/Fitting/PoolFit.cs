using PmScheduling.Core.Fitting;

namespace PmScheduling.Fitting;

/// <summary>The fit of machines that share one law. A machine fitted alone is a pool without a name.</summary>
internal sealed class PoolFit
{
    private const int LeastFailures = 3;
    private const int FewFailures = 10;
    private const int LeastForPmEffect = 5;
    private readonly string? pool;
    private readonly Evidence[] members;
    private readonly Evidence evidence;
    private readonly bool asksPmEffect;
    private readonly Law? law;
    private readonly ConfidenceIntervals? intervals;
    private readonly Estimate? pmEffect;

    // The p-value of a perfect PM, where that was assumed and can be checked.
    private readonly double? perfectPm;
    private FitTest[] tests = [];

    public PoolFit(string? pool, Evidence[] members, FitOptions options)
    {
        this.pool = pool;
        this.members = members;
        asksPmEffect = options.ImperfectPm;
        evidence = Evidence.Merge(pool is null ? members[0].Name : $"pool \"{pool}\"", members);
        law = FitLaw(evidence.Observations);
        ServiceRecord[] records = [.. members.Select(member => member.Record).OfType<ServiceRecord>()];
        bool showsPmEffect = law is not null && evidence.Failures >= LeastForPmEffect && ImperfectPm.isEstimable(records);
        if (showsPmEffect && asksPmEffect)
        {
            ImperfectFit fitted = ImperfectPm.fit(law, records);
            (ConfidenceInterval range, intervals) = ImperfectPm.intervals(options.Confidence, fitted, records);
            (law, pmEffect) = (fitted.Law, Within(range, fitted.Effect));
            tests = [new() { Name = "perfect-pm", Statistic = fitted.Statistic, PValue = ImperfectPm.pValue(fitted.Statistic) }];
        }
        else if (law is not null)
        {
            intervals = PowerLaw.intervals(options.Confidence, law, evidence.Observations);
            perfectPm = showsPmEffect && evidence.Failures >= FewFailures ? ImperfectPm.screen(law, records) : null;
        }
    }

    private double Effect => pmEffect?.Value ?? 1;

    /// <summary>Notes the pools whose PMs are clearly not perfect. Bonferroni's correction keeps false alarms to one log in a hundred.</summary>
    public static void NoteImperfectPm(IReadOnlyList<PoolFit> pools, FitNotes notes)
    {
        double level = 0.01 / pools.Count(each => each.perfectPm is not null);
        foreach (PoolFit each in pools.Where(each => each.perfectPm < level))
        {
            notes.Add(each.evidence.Name, $"the log shows that a PM does not make the machine as good as new (p < 0.01), so this fit overrates PM; {FitSetting.ImperfectPm} estimates its effect.");
        }
    }

    /// <summary>Tests all pools in one call, since those of one size share a simulation.</summary>
    public static void RunTests(IEnumerable<PoolFit> pools)
    {
        PoolFit[] tested = [.. pools.Where(each => each is { law: not null, evidence.IsComplete: true } && each.evidence.Failures >= GoodnessOfFit.LeastSize)];
        Tuple<double, Statistics>[] samples =
            [.. tested.Select(each => Tuple.Create((double)each.evidence.Failures, GoodnessOfFit.statistics(each.law, each.evidence.Observations.Failures)))];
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
        (Estimate? shape, Estimate? scale) = law is null ? default : (Within(intervals!.OfShape, law.Shape), Within(intervals.OfScale, law.Scale));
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
            PmEffect = pmEffect,
            LogLikelihood = law?.LogLikelihood,
            PmTime = plant.PmTime(evidence),
            RepairTime = plant.RepairTime(evidence),
            RepairShape = FitLaw(ObservationsModule.complete([.. evidence.RepairTimes.Where(time => time > 0)]))?.Shape is >= 0.1 and var spread ? spread : null,
            PmInterval = PlantTimes.Mean(evidence.PmIntervals),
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
            Exposure = ObservationsModule.exposure(member.Observations),
            Age = member.Age(Effect),
        });
    }

    private static Law? FitLaw(Observations data) => ObservationsModule.failureCount(data) >= LeastFailures ? PowerLaw.fit(data)?.Value : null;

    private static Estimate Within(ConfidenceInterval interval, double value) => new() { Value = value, Lower = interval.Lower, Upper = interval.Upper };

    private IEnumerable<string?> Caveats(WearVerdict verdict)
    {
        const string ConstantRate = "a machine table gives a constant failure rate (shape 1).";
        string hint = pool is null ? $" Like machines can be fitted together with {FitSetting.Pool}." : "";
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
        if (law is not null && Diagnosis.alikeness(law, [.. members.Select(member => member.Under(Effect))]) < 0.01)
        {
            yield return "the machines fail at clearly different rates (p < 0.01), so one law fits them badly; pool them in smaller groups.";
        }

        yield return pmEffect switch
        {
            null when asksPmEffect && law is not null => $"the PM effect needs {LeastForPmEffect} failures and some work after a PM, so PMs are taken for perfect.{hint}",
            { Lower: 0, Upper: 1 } => $"the log cannot tell a perfect PM from a useless one, so do not rely on the PM effect.{hint}",
            { Lower: 0 } => "no evidence that a PM helps: the PM effect's interval includes 0.",
            _ => null,
        };
        if (evidence.IsComplete && tests.Any(test => test.PValue < 0.05))
        {
            bool rounded = 2L * evidence.Observations.Failures.DistinctBy(failure => failure.Age).Count() < evidence.Failures;
            yield return $"a test rejects the Weibull law at the 5% level{(rounded ? ", though times as rounded as these can cause that alone" : "")}.";
        }
    }
}
