namespace PmScheduling;

/// <summary>The approximation method of Abdelrahim (2017), 5.3.5, for makespan on any number of machines.</summary>
public sealed record FirstFitMethod : SolveMethod
{
    /// <inheritdoc/>
    public override string Name => "first-fit";

    /// <summary>Whether to improve the fit by exchanging jobs between machines; <see langword="true"/> by default.</summary>
    public bool Exchanges { get; init; } = true;

    internal override Coverage Covers => Coverage.Parallel;

    internal override Core.Outcome Run(SolveRequest request)
    {
        Admit(request);
        return Core.Published.FirstFit.solve(request.Control, Exchanges, request.CoreProblem);
    }
}
