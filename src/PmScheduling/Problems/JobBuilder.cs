namespace PmScheduling;

/// <summary>Describes one job for a <see cref="ProblemBuilder"/>. Values are checked when the problem is built.</summary>
public sealed class JobBuilder
{
    internal JobBuilder(Job job) => Job = job;

    internal Job Job { get; private set; }

    internal DateTime? ReleaseDate { get; private set; }

    internal DateTime? DueDate { get; private set; }

    /// <summary>Sets a description to show beside the id.</summary>
    /// <param name="name">Any text.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Named(string name) => Set(Job with { Name = name });

    /// <summary>Sets the earliest start.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder ReleasedAt(double time)
    {
        ReleaseDate = null;
        return Set(Job with { Release = time });
    }

    /// <summary>Sets when the job should end.</summary>
    /// <param name="time">Below 0, the job is already overdue.</param>
    /// <returns>This builder.</returns>
    public JobBuilder DueAt(double time)
    {
        DueDate = null;
        return Set(Job with { Due = time });
    }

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

    /// <inheritdoc cref="OnlyOn(IEnumerable{string})"/>
    public JobBuilder OnlyOn(params string[] machineIds) => OnlyOn(machineIds.AsEnumerable());

    /// <summary>Sets the earliest start as a date. The problem then needs a start; an earlier date means at once.</summary>
    /// <param name="date">The plant's local date and time.</param>
    /// <returns>This builder.</returns>
    public JobBuilder ReleasedAt(DateTime date)
    {
        ReleaseDate = date;
        return this;
    }

    /// <summary>Sets when the job should end, as a date. The problem then needs a start.</summary>
    /// <param name="date">The plant's local date and time.</param>
    /// <returns>This builder.</returns>
    public JobBuilder DueAt(DateTime date)
    {
        DueDate = date;
        return this;
    }

    /// <summary>Sets the cost of each unit of time that the job is late.</summary>
    /// <param name="cost">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder LateCost(double cost) => Set(Job with { LateCost = cost });

    /// <summary>Sets how many pieces the job makes, to show in work lists.</summary>
    /// <param name="quantity">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Quantity(double quantity) => Set(Job with { Quantity = quantity });

    /// <summary>Sets the processing time on one machine, which its speed does not scale.</summary>
    /// <param name="machineId">The machine's id.</param>
    /// <param name="duration">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder DurationOn(string machineId, double duration) =>
        Set(Job with { Durations = new Dictionary<string, double>(Job.Durations) { [machineId] = duration } });

    /// <summary>Sets the set-up that the job always needs.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Setup(double time) => Set(Job with { Setup = time });

    /// <summary>Sets what the job makes, for changeovers.</summary>
    /// <param name="family">Any name.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Family(string family) => Set(Job with { Family = family });

    /// <summary>Lets the job start only where its work fits before the next pause.</summary>
    /// <returns>This builder.</returns>
    public JobBuilder Unbroken() => Set(Job with { Unbroken = true });

    /// <summary>Makes the job an operation of an order.</summary>
    /// <param name="order">The order's label.</param>
    /// <returns>This builder.</returns>
    public JobBuilder OfOrder(string order) => Set(Job with { Order = order });

    /// <summary>Lets the job start only after others have ended.</summary>
    /// <param name="jobIds">Their ids.</param>
    /// <returns>This builder.</returns>
    public JobBuilder After(params IEnumerable<string> jobIds) => Set(Job with { After = [.. Job.After, .. jobIds] });

    /// <inheritdoc cref="After(IEnumerable{string})"/>
    public JobBuilder After(params string[] jobIds) => After(jobIds.AsEnumerable());

    /// <summary>Sets the clock time to wait after each job that this one follows.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Lag(double time) => Set(Job with { Lag = time });

    /// <summary>Makes the job hold tools from the start of its set-up to its end.</summary>
    /// <param name="toolIds">Their ids.</param>
    /// <returns>This builder.</returns>
    public JobBuilder Needs(params IEnumerable<string> toolIds) => Set(Job with { Tools = [.. Job.Tools, .. toolIds] });

    /// <inheritdoc cref="Needs(IEnumerable{string})"/>
    public JobBuilder Needs(params string[] toolIds) => Needs(toolIds.AsEnumerable());

    private JobBuilder Set(Job job)
    {
        Job = job;
        return this;
    }
}
