using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>
/// A machine that the workforce looks after. It needs an available time, and one of <see cref="MeanTimeToFailure"/>,
/// <see cref="FailureRate"/> and <see cref="ExpectedFailures"/>; a production plan can supply both. Times count in hours.
/// </summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record MaintainedMachine
{
    /// <summary>The machine's name, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>The time in a period for production and maintenance together; above 0.</summary>
    public Quantity? AvailableTime { get; init; }

    /// <summary>The mean running time to a failure, before the workers improve it; above 0.</summary>
    public Quantity? MeanTimeToFailure { get; init; }

    /// <summary>Failures in an hour of running, before the workers improve it; 0 or more.</summary>
    public Quantity? FailureRate { get; init; }

    /// <summary>The failures in a period, where they are known beforehand. Staffing then does not change them.</summary>
    public Quantity? ExpectedFailures { get; init; }

    /// <summary>The time that planned PMs take in a period. <see cref="SectionWork.HoursPerPmHour"/> turns it into work.</summary>
    public Quantity? PmTime { get; init; }

    /// <summary>The time lost in a period for want of material; 0 or more.</summary>
    public Quantity? MaterialDelay { get; init; }

    /// <summary>Goods made in an hour of production; 0 or more.</summary>
    public Quantity? ProductionRate { get; init; }

    /// <summary>The value of one of those goods; 0 or more.</summary>
    public Quantity? UnitValue { get; init; }

    /// <summary>The working days in a period, above 0. Reliability is that of one day's production.</summary>
    public Quantity? WorkingDays { get; init; }

    /// <summary>The most that the machine may take of a period's preventive work on all machines; above 0 and at most 1.</summary>
    public Quantity? MaxPreventiveShare { get; init; }

    /// <summary>What the sections must do for it. A section that is left out owes it nothing.</summary>
    public IReadOnlyList<SectionWork> Work { get; init => field = new ValueList<SectionWork>(value); } = new ValueList<SectionWork>([]);
}
