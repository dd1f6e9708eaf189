using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>Hours that are worked every week.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record Shift
{
    /// <summary>The days on which the shift begins. The list is copied.</summary>
    public required IReadOnlyList<DayOfWeek> Days { get; init => field = ValueList.Of(value); }

    /// <summary>When it begins.</summary>
    public required TimeOnly From { get; init; }

    /// <summary>When it ends. If that is not after <see cref="From"/>, it ends on the next day.</summary>
    public required TimeOnly To { get; init; }
}
