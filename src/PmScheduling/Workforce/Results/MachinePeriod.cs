namespace PmScheduling.Workforce;

/// <summary>What a staffing achieves on one machine in one period.</summary>
public sealed record MachinePeriod
{
    internal MachinePeriod()
    {
    }

    /// <summary>The machine's id.</summary>
    public string Machine { get; internal init; } = "";

    /// <summary>The period, counted from 1.</summary>
    public int Period { get; internal init; }

    /// <summary>How many do preventive work on it. Those with nothing to do are not counted.</summary>
    public int PreventiveWorkers { get; internal init; }

    /// <summary>How many do breakdown work on it, counted likewise.</summary>
    public int BreakdownWorkers { get; internal init; }

    /// <summary>The person-hours of preventive work.</summary>
    public double PreventiveHours { get; internal init; }

    /// <summary>The person-hours of breakdown work.</summary>
    public double BreakdownHours { get; internal init; }

    /// <summary>The time that it stands for preventive work: the mean hours of those workers.</summary>
    public double PreventiveDowntime { get; internal init; }

    /// <summary>The time that it stands for repairs: the mean hours of those workers.</summary>
    public double BreakdownDowntime { get; internal init; }

    /// <summary>Its available time, less both downtimes and the material delay.</summary>
    public double ProductionTime { get; internal init; }

    /// <summary>The mean number of failures.</summary>
    public double ExpectedFailures { get; internal init; }

    /// <summary>What its preventive workers do for it over all periods: its failure rate is divided by 1 plus this.</summary>
    public double Improvement { get; internal init; }

    /// <summary>What its workers cost. A shared group's cost falls on the machines by their hours.</summary>
    public double Cost { get; internal init; }
}
