using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>The workers of one group on one machine in one period.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record Assignment
{
    /// <summary>The machine's id.</summary>
    public required string Machine { get; init; }

    /// <summary>The period, counted from 1. In your own staffing, <see langword="null"/> means every period.</summary>
    public int? Period { get; init; }

    /// <summary>The workers' section.</summary>
    public required string Section { get; init; }

    /// <summary>The workers' category; <c>regular</c> by default.</summary>
    public string Category { get; init; } = WorkerGroup.DefaultCategory;

    /// <summary>How many do preventive work; from 0 to 10,000.</summary>
    public int PreventiveWorkers { get; init; }

    /// <summary>The hours of each of them. In your own staffing, <see langword="null"/> means the least that cover the work.</summary>
    public double? PreventiveHoursEach { get; init; }

    /// <summary>How many do breakdown work; from 0 to 10,000.</summary>
    public int BreakdownWorkers { get; init; }

    /// <inheritdoc cref="PreventiveHoursEach"/>
    public double? BreakdownHoursEach { get; init; }
}
