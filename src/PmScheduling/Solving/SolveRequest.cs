namespace PmScheduling;

/// <summary>One checked call, as a method receives it.</summary>
internal sealed record SolveRequest(Problem Problem, Objective Objective, Core.Control Control, Core.Plan? Initial)
{
    public Core.Problem CoreProblem { get; } = Problem.ToCore(Objective);
}
