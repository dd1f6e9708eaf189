namespace PmScheduling.Files;

/// <summary>The files that hold a problem's tables. Only the jobs and the machines are required.</summary>
public sealed record ProblemFiles
{
    /// <summary>A workbook with a sheet for each table that has no file of its own.</summary>
    public TableFile? Workbook { get; init; }

    /// <summary>The order list.</summary>
    public TableFile? Jobs { get; init; }

    /// <summary>The machine list.</summary>
    public TableFile? Machines { get; init; }

    /// <summary>The operations of each product, and the ways to do them.</summary>
    public TableFile? Routings { get; init; }

    /// <summary>The machines on which each product, operation, tool or order may run, as a list or as a matrix.</summary>
    public TableFile? Eligibility { get; init; }

    /// <summary>The weekly shifts of each calendar.</summary>
    public TableFile? Shifts { get; init; }

    /// <summary>Holidays and stops.</summary>
    public TableFile? Closures { get; init; }

    /// <summary>The changeovers between families, as rules or as a matrix.</summary>
    public TableFile? Changeovers { get; init; }

    /// <summary>The crews that do the PMs.</summary>
    public TableFile? Crews { get; init; }

    /// <summary>The tools that jobs share.</summary>
    public TableFile? Tools { get; init; }
}
