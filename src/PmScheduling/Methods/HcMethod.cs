namespace PmScheduling;

/// <summary>
/// The constructive heuristic HC of Díaz et al. (2019), for makespan on any number of machines, with release dates.
/// </summary>
public sealed record HcMethod : SolveMethod
{
    internal const double PublishedOmega = 0.005;

    /// <inheritdoc/>
    public override string Name => "hc";

    /// <summary>
    /// ω, 0 or more; the paper's 0.005 by default. The larger it is, the more jobs go ahead of a long job that is not
    /// yet released. Its unit is 1 / time, and the paper's times are hours.
    /// </summary>
    public double Omega { get; init; } = PublishedOmega;

    internal override Coverage Covers => Coverage.WithReleases;

    internal override void CheckSettings(FaultList faults) => faults.RequireNonNegative(Item, "omega", Omega);

    internal override Core.Outcome Run(SolveRequest request)
    {
        Admit(request);
        return Core.Published.Hc.solve(request.Control, Omega, request.CoreProblem);
    }
}
