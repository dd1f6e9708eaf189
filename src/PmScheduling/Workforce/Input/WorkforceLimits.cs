using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>What must hold in every period. Each limit applies only if it is given, and none is below 0.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record WorkforceLimits
{
    /// <summary>The most that the workers may cost.</summary>
    public Quantity? Budget { get; init; }

    /// <summary>The most workers.</summary>
    public Quantity? MaxWorkers { get; init; }

    /// <summary>The most workers on preventive work.</summary>
    public Quantity? MaxPreventiveWorkers { get; init; }

    /// <summary>The least breakdown workers for each preventive worker of the same group on the same machine.</summary>
    public Quantity? StaffingRatio { get; init; }

    /// <summary>From 0 to 1: the least chance that some machine gets through a day's production without a failure.</summary>
    public Quantity? MinReliability { get; init; }

    /// <summary>From 0 to 1: the least (preventive − breakdown) / preventive hours on each machine. 0.5 asks for two to one.</summary>
    public Quantity? MinPreventiveMargin { get; init; }

    /// <summary>The most person-hours of maintenance for each hour of the machines' available time.</summary>
    public Quantity? MaxLabourRatio { get; init; }

    /// <summary>The least value of goods for each unit of money spent on preventive workers.</summary>
    public Quantity? MinProductivity { get; init; }

    /// <summary>The goods to deliver, from production or from stock.</summary>
    public Quantity? Demand { get; init; }

    /// <summary>The goods in stock before the first period.</summary>
    public double InitialStock { get; init; }

    /// <summary>The least goods in stock after the last period.</summary>
    public double? MinFinalStock { get; init; }
}
