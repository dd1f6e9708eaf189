using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>One category of worker in one section, such as the casual electricians.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record WorkerGroup
{
    internal const string DefaultCategory = "regular";

    /// <summary>The section, such as <c>mechanical</c>. The department's sections are those that its workers name.</summary>
    public required string Section { get; init; }

    /// <summary>The category, unique within the section; <c>regular</c> by default.</summary>
    public string Category { get; init; } = DefaultCategory;

    /// <summary>What one worker costs for a period, whatever the hours; 0 or more.</summary>
    public required Quantity Cost { get; init; }

    /// <summary>The least hours that one worker gives in a period; 0 or more. It does not apply to shared crews.</summary>
    public double MinHours { get; init; }

    /// <summary>The most hours that one worker gives in a period, above 0. Shared crews need it; otherwise the default is the longest available time of any machine.</summary>
    public double? MaxHours { get; init; }

    /// <summary>The most of these workers on one machine's preventive work in a period, and as many on its breakdowns.</summary>
    public int? MaxCrew { get; init; }

    /// <summary>From 0 to 1: how much their preventive work improves a machine's failure rate over all the periods.</summary>
    public double Contribution { get; init; }

    /// <summary>The contribution to single machines, by id, where it differs from <see cref="Contribution"/>.</summary>
    public IReadOnlyDictionary<string, double>? ContributionByMachine { get; init; }

    internal string Label => $"{Section} {Category}";
}
