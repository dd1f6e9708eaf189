using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>When machines or crews work. A step pauses over closed time and then resumes. Lists are copied.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record WorkCalendar
{
    /// <summary>The calendar's id, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>The weekly shifts, which need the problem's start, or <see langword="null"/> for open at all hours.</summary>
    public IReadOnlyList<Shift>? Weekly { get; init => field = value is null ? null : ValueList.Of(value); }

    /// <summary>Open time beyond the shifts, such as overtime.</summary>
    public IReadOnlyList<TimeWindow> Open { get; init => field = ValueList.Of(value); } = ValueList<TimeWindow>.None;

    /// <summary>Closed time, such as holidays. It wins over shifts and <see cref="Open"/>.</summary>
    public IReadOnlyList<TimeWindow> Closed { get; init => field = ValueList.Of(value); } = ValueList<TimeWindow>.None;
}
