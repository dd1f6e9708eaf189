using Microsoft.FSharp.Core;

namespace PmScheduling;

/// <summary>One checked call, as a method receives it.</summary>
internal sealed record SolveRequest(Problem Problem, Objective Objective, Core.Control Control, int[][]? Initial)
{
    public Core.Problem CoreProblem { get; } = Problem.ToCore(Objective);

    public FSharpValueOption<int[][]> InitialOption =>
        Initial is null ? FSharpValueOption<int[][]>.None : FSharpValueOption<int[][]>.Some(Initial);
}
