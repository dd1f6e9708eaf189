using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>What one section must do for one machine. Hours are person-hours, and all are 0 or more.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record SectionWork
{
    /// <summary>A section that the workers name.</summary>
    public required string Section { get; init; }

    /// <summary>The preventive work that the section owes the machine in a period.</summary>
    public Quantity? PreventiveHours { get; init; }

    /// <summary>Further preventive work for each hour of <see cref="MaintainedMachine.PmTime"/>.</summary>
    public Quantity? HoursPerPmHour { get; init; }

    /// <summary>The section's work to repair one failure.</summary>
    public Quantity? HoursPerFailure { get; init; }

    /// <summary>The most breakdown work that the section may give the machine in a period.</summary>
    public Quantity? MaxBreakdownHours { get; init; }
}
