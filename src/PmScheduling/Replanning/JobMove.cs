namespace PmScheduling;

/// <summary>A job that a new plan runs on another machine.</summary>
public sealed record JobMove
{
    internal JobMove(string jobId, string from, string to) => (JobId, From, To) = (jobId, from, to);

    /// <summary>The job's id.</summary>
    public string JobId { get; }

    /// <summary>The id of its old machine.</summary>
    public string From { get; }

    /// <summary>The id of its new machine.</summary>
    public string To { get; }
}
