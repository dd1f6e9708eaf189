namespace PmScheduling;

/// <summary>A job or a PM in a <see cref="MachineSequence"/>. A string converts to the job with that id.</summary>
public sealed record SequenceStep
{
    private SequenceStep(string? jobId) => JobId = jobId;

    /// <summary>A preventive maintenance.</summary>
    public static SequenceStep Pm { get; } = new(jobId: null);

    /// <summary>Whether this is a job or a PM.</summary>
    public StepKind Kind => JobId is null ? StepKind.Pm : StepKind.Job;

    /// <summary>The job's id, or <see langword="null"/> for a PM.</summary>
    public string? JobId { get; }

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
}
