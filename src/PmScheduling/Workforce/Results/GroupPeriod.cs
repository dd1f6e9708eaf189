namespace PmScheduling.Workforce;

/// <summary>The people of one worker group in one period, over all machines.</summary>
public sealed record GroupPeriod
{
    internal GroupPeriod()
    {
    }

    /// <summary>The period, counted from 1.</summary>
    public int Period { get; internal init; }

    /// <summary>The workers' section.</summary>
    public string Section { get; internal init; } = "";

    /// <summary>The workers' category.</summary>
    public string Category { get; internal init; } = "";

    /// <summary>How many are employed; 1 or more.</summary>
    public int HeadCount { get; internal init; }

    /// <summary>The person-hours that they work.</summary>
    public double Hours { get; internal init; }

    /// <summary>Those hours, as a share of all that <see cref="WorkerGroup.MaxHours"/> lets them give.</summary>
    public double Utilisation { get; internal init; }

    /// <summary>What they cost.</summary>
    public double Cost { get; internal init; }
}
