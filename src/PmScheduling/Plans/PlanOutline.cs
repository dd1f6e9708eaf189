using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>
/// A plan apart from its problem: the ids, the order and any times of its steps. It is how a saved plan is read when the
/// jobs may since have changed. It is immutable.
/// </summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record PlanOutline
{
    /// <summary>The steps on each machine. The list is copied.</summary>
    public required IReadOnlyList<MachineSequence> Machines { get; init => field = ValueList.Of(value); }

    /// <summary>The date and time from which the steps' times count, if the plan had dates.</summary>
    public DateTime? Start { get; init; }

    /// <summary>What the plan minimised, if that is known.</summary>
    public Objective? Objective { get; init; }
}
