namespace PmScheduling;

/// <summary>How a new plan differs from an old one. All times are on the new plan's clock.</summary>
public sealed record PlanChanges
{
    internal PlanChanges()
    {
    }

    /// <summary>The time that had passed since the old plan's time 0.</summary>
    public double Elapsed { get; internal init; }

    /// <summary>The ids of the jobs that the old plan lacks.</summary>
    public IReadOnlyList<string> New { get; internal init; } = [];

    /// <summary>The ids of the old plan's jobs that the problem no longer has.</summary>
    public IReadOnlyList<string> Gone { get; internal init; } = [];

    /// <summary>The jobs that now run on another machine.</summary>
    public IReadOnlyList<JobMove> Moved { get; internal init; } = [];

    /// <summary>The ids of the fewest jobs that, taken out, leave every machine's other old jobs in their old order.</summary>
    public IReadOnlyList<string> Reordered { get; internal init; } = [];

    /// <summary>The ids of the jobs that are late, and that the old plan lacks or ended by their due dates.</summary>
    public IReadOnlyList<string> NewlyLate { get; internal init; } = [];

    /// <summary>The PMs that were added, dropped or shifted. Those that are done are left out.</summary>
    public IReadOnlyList<PmChange> Pms { get; internal init; } = [];

    /// <summary>One sentence for each frozen step that could not be kept, with the reason.</summary>
    public IReadOnlyList<string> Released { get; internal init; } = [];

    /// <summary>One sentence for each thing in which the shop contradicts the old plan, such as a PM that was not done.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}
