namespace PmScheduling;

/// <summary>
/// The rj-LPT dispatch rule of Delgado et al. (2018) and Díaz et al. (2019), for makespan on any number of machines,
/// with release dates.
/// </summary>
public sealed record RjLptMethod : SolveMethod
{
    /// <inheritdoc/>
    public override string Name => "rj-lpt";

    /// <summary>
    /// Whether a round gives each free machine just one job, so that the other released jobs compete with those released
    /// later. By default (<see langword="false"/>) a round places every released job. The papers allow both readings.
    /// </summary>
    public bool OneJobPerMachine { get; init; }

    internal override Coverage Covers => Coverage.WithReleases;

    /// <summary>The name, and the reading if it is not the default.</summary>
    /// <returns>A short description.</returns>
    public override string ToString() => OneJobPerMachine ? $"{Name}, one job per machine" : Name;

    internal override Core.Outcome Run(SolveRequest request)
    {
        Admit(request);
        return Core.Published.RjLpt.solve(request.Control, OneJobPerMachine, request.CoreProblem);
    }
}
