using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>A job or a PM in a <see cref="MachineSequence"/>. A string converts to the job with that id.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record SequenceStep
{
    private SequenceStep(string? jobId) => JobId = jobId;

    /// <summary>A preventive maintenance.</summary>
    public static SequenceStep Pm { get; } = new(jobId: null);

    /// <summary>Whether this is a job or a PM.</summary>
    public StepKind Kind => JobId is null ? StepKind.Pm : StepKind.Job;

    /// <summary>The job's id, or <see langword="null"/> for a PM.</summary>
    public string? JobId { get; }

    /// <summary>When the step, or its set-up, was planned to start, if <see cref="PlannedFor"/> has said.</summary>
    public double? PlannedStart { get; private init; }

    /// <summary>When the step was planned to end, if <see cref="PlannedFor"/> has said.</summary>
    public double? PlannedEnd { get; private init; }

    /// <summary>When the job itself was planned to start, if a set-up came before it.</summary>
    internal double? WorkStart { get; init; }

    /// <summary>Whether this is a PM whose planned time has passed without it. It has no claim to that time.</summary>
    internal bool WasMissed { get; init; }

    internal Core.Interval Times => new(PlannedStart ?? double.NaN, PlannedEnd ?? double.NaN);

    /// <inheritdoc cref="ForJob"/>
    public static implicit operator SequenceStep(string jobId) => ForJob(jobId);

    /// <summary>The step that runs a job.</summary>
    /// <param name="jobId">The job's id.</param>
    /// <returns>The step.</returns>
    public static SequenceStep ForJob(string jobId)
    {
        ArgumentNullException.ThrowIfNull(jobId);
        return new SequenceStep(jobId);
    }

    /// <summary>
    /// The step with the times of an earlier plan. They decide only who gets a crew or a tool first; steps without them
    /// are served first come, first served.
    /// </summary>
    /// <param name="start">When the step, or its set-up, starts.</param>
    /// <param name="end">When it ends.</param>
    /// <returns>A copy of the step.</returns>
    public SequenceStep PlannedFor(double start, double end) => this with { PlannedStart = start, PlannedEnd = end };

    /// <summary>Two PMs in a row become one.</summary>
    internal static SequenceStep[] WithoutRepeatedPms(SequenceStep[] steps) =>
        [.. steps.Where((step, index) => index == 0 || step?.JobId is not null || steps[index - 1]?.JobId is not null)];
}
