namespace PmScheduling;

/// <summary>
/// The construction heuristic of Delgado et al. (2018), for makespan on any number of machines, with release dates.
/// </summary>
public sealed record TwoPhaseMethod : SolveMethod
{
    /// <inheritdoc/>
    public override string Name => "two-phase";

    /// <summary>
    /// ρ, 0 or more; 1 by default. The second phase runs if the first one's makespan is above ρ times the paper's
    /// estimate Ĉmin, so 0 always runs it.
    /// </summary>
    public double Rho { get; init; } = 1;

    internal override Coverage Covers => Coverage.WithReleases;

    internal override void CheckSettings(FaultList faults) => faults.RequireNonNegative(Item, "rho", Rho);

    internal override Core.Outcome Run(SolveRequest request)
    {
        Admit(request);
        return Core.Published.TwoPhase.solve(request.Control, Rho, request.CoreProblem);
    }
}
