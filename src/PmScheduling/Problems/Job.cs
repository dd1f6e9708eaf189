namespace PmScheduling;

/// <summary>A job. It runs without a break on one machine, and takes the same time on any.</summary>
public sealed record Job
{
    /// <summary>The job's id, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>The processing time without failures; 0 or more.</summary>
    public required double Duration { get; init; }

    /// <summary>A description to show beside the id.</summary>
    public string? Name { get; init; }

    /// <summary>The earliest start; 0 or more.</summary>
    public double Release { get; init; }

    /// <summary>When the job should end, 0 or more, or <see langword="null"/> if it is never late.</summary>
    public double? Due { get; init; }

    /// <summary>The job's weight in total completion and total tardiness; 0 or more, and 1 by default.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The ids of the machines that may run the job, or <see langword="null"/> for all. The list is copied.</summary>
    public IReadOnlyList<string>? AllowedMachines
    {
        get;
        init => field = value is null ? null : new ValueList<string>(value);
    }
}
