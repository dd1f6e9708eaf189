namespace PmScheduling.Fitting;

/// <summary>What the data say about one machine. In a pool, only the counts, the exposure and the age are its own.</summary>
public sealed record MachineFit
{
    internal MachineFit()
    {
    }

    /// <summary>The machine's name.</summary>
    public string Machine { get; internal init; } = "";

    /// <summary>The pool whose law the machine shares, or <see langword="null"/> if it was fitted alone.</summary>
    public string? Pool { get; internal init; }

    /// <summary>How many of its failures the fit used.</summary>
    public long Failures { get; internal init; }

    /// <summary>How many of its lives were censored; 0 for an event log.</summary>
    public long Censored { get; internal init; }

    /// <summary>The working time over which it was watched.</summary>
    public double Exposure { get; internal init; }

    /// <summary>What the data say about wear.</summary>
    public WearVerdict Verdict { get; internal init; }

    /// <summary>The Weibull shape β, or <see langword="null"/> with too few failures.</summary>
    public Estimate? Shape { get; internal init; }

    /// <summary>The Weibull scale η, or <see langword="null"/> with too few failures.</summary>
    public Estimate? Scale { get; internal init; }

    /// <summary>
    /// The share of the age that a PM takes away, from 0 to 1. It is <see langword="null"/>, and PMs count as perfect, without
    /// <see cref="FitOptions.ImperfectPm"/>, or if the log has under five failures or no work after a PM.
    /// </summary>
    public Estimate? PmEffect { get; internal init; }

    /// <summary>The log-likelihood at the estimates.</summary>
    public double? LogLikelihood { get; internal init; }

    /// <summary>The mean length of a PM, if it is known.</summary>
    public double? PmTime { get; internal init; }

    /// <summary>The mean length of a repair, if it is known.</summary>
    public double? RepairTime { get; internal init; }

    /// <summary>The Weibull shape of the repair times, if there are at least three and they vary.</summary>
    public double? RepairShape { get; internal init; }

    /// <summary>The age at the end of the log, if it is known.</summary>
    public double? Age { get; internal init; }

    /// <summary>The mean working time between PMs: the plant's present policy.</summary>
    public double? PmInterval { get; internal init; }

    /// <summary>
    /// The goodness-of-fit tests, for five or more lives with no censoring or late entry; or, beside a <see cref="PmEffect"/>, the test of
    /// a perfect PM. The list is copied.
    /// </summary>
    public IReadOnlyList<FitTest> Tests { get; internal init => field = new ValueList<FitTest>(value); } = new ValueList<FitTest>([]);
}
