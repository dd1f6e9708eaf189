using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>The order of jobs and PMs on one machine.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record MachineSequence
{
    /// <summary>Makes a sequence, as in <c>new MachineSequence("press-1", "buckets", SequenceStep.Pm, "boxes")</c>.</summary>
    /// <param name="machineId">The machine's id.</param>
    /// <param name="steps">Its jobs and PMs, in order.</param>
    public MachineSequence(string machineId, params IEnumerable<SequenceStep> steps)
    {
        ArgumentNullException.ThrowIfNull(machineId);
        ArgumentNullException.ThrowIfNull(steps);
        MachineId = machineId;
        Steps = new ValueList<SequenceStep>(steps);
        if (Steps.Any(step => step is null))
        {
            throw new ArgumentException($"A step of machine \"{machineId}\" is null; use SequenceStep.Pm for a PM.", nameof(steps));
        }
    }

    /// <inheritdoc cref="MachineSequence(string, IEnumerable{SequenceStep})"/>
    public MachineSequence(string machineId, params SequenceStep[] steps)
        : this(machineId, steps.AsEnumerable())
    {
    }

    /// <summary>The machine's id.</summary>
    public string MachineId { get; }

    /// <summary>Its jobs and PMs, in order.</summary>
    public IReadOnlyList<SequenceStep> Steps { get; }
}
