using System.Text.Json.Serialization;

namespace PmScheduling.Fitting;

/// <summary>How <see cref="Fitter"/> reads its data.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record FitOptions
{
    /// <summary>Whether like machines share one law and one set of mean times. Each keeps its own age.</summary>
    public bool Pool { get; init; }

    /// <summary>Whether to estimate from a log how much of the age a PM takes away, instead of taking it for all. See <see cref="MachineFit.PmEffect"/>.</summary>
    public bool ImperfectPm { get; init; }

    /// <summary>The level of the confidence intervals, from 0.5 to 0.9999; 0.95 by default.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>The PM time of machines for which the data give none; 0 or more.</summary>
    public double? PmTime { get; init; }

    /// <summary>The mean repair time of machines for which the data give none; 0 or more.</summary>
    public double? RepairTime { get; init; }

    /// <summary>Whether an hour-meter log is used only from each machine's first PM on, because it does not go back to reading 0.</summary>
    public bool FromFirstPm { get; init; }

    /// <summary>Whether a PM at the very time of a failure of its machine is taken for that failure's repair, and left out.</summary>
    public bool SkipPmsAtFailures { get; init; }

    /// <summary>For a dated log: when every machine was new or as good as new. Without it, ages are known from the first PM on.</summary>
    public DateTime? Start { get; init; }

    /// <summary>For a dated log: when the recording of failures began. Earlier PMs still set the ages.</summary>
    public DateTime? From { get; init; }

    /// <summary>For a dated log: when it ends, for machines without an earlier <see cref="EventKind.End"/>. Later entries are left out.</summary>
    public DateTime? Until { get; init; }

    /// <summary>For a dated log: the share of its uptime in which a machine works, above 0 and at most 1; 1 by default.</summary>
    public double Utilization { get; init; } = 1;

    /// <summary>Told after each machine or pool, on the calling thread.</summary>
    public IProgress<FitProgress>? Progress { get; init; }
}
