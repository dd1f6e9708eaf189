namespace PmScheduling;

/// <summary>A published method that has no settings.</summary>
internal sealed record PlainMethod(string Name, Coverage? Covers, Func<Core.Control, Core.Problem, Core.Outcome> Solve) : SolveMethod
{
    public override string Name { get; } = Name;

    internal override Coverage? Covers { get; } = Covers;

    public override string ToString() => Name;

    internal override Core.Outcome Run(SolveRequest request)
    {
        Admit(request);
        return Solve(request.Control, request.CoreProblem);
    }
}
