namespace PmScheduling;

internal sealed record AutoMethod : SolveMethod
{
    public override string Name => "auto";

    internal override Core.Outcome Run(SolveRequest request) =>
        Core.Auto.solve(request.Control, request.CoreProblem, CoreMapping.OptionOf(request.Initial));
}
