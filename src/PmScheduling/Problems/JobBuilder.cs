namespace PmScheduling;

/// <summary>Describes one job for a <see cref="ProblemBuilder"/>. Values are checked when the problem is built.</summary>
public sealed class JobBuilder
{
    internal JobBuilder(string id, double duration) => Job = new Job { Id = id, Duration = duration };

    internal Job Job { get; private set; }

    /// <summary>Sets a description to show beside the id.</summary>
    /// <param name="name">Any text.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Named(string name) => Set(Job with { Name = name });

    /// <summary>Sets the earliest start.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder ReleasedAt(double time) => Set(Job with { Release = time });

    /// <summary>Sets when the job should end.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder DueAt(double time) => Set(Job with { Due = time });

    /// <summary>Sets the job's weight in total completion and total tardiness.</summary>
    /// <param name="weight">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Weight(double weight) => Set(Job with { Weight = weight });

    /// <summary>Limits the job to some machines.</summary>
    /// <param name="machineIds">At least one machine id.</param>
    /// <returns>This builder.</returns>
    public JobBuilder OnlyOn(params IEnumerable<string> machineIds)
    {
        ArgumentNullException.ThrowIfNull(machineIds);
        return Set(Job with { AllowedMachines = [.. machineIds] });
    }

    private JobBuilder Set(Job job)
    {
        Job = job;
        return this;
    }
}
