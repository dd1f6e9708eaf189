namespace PmScheduling.Tests;

/// <summary>What the tests of the published methods share.</summary>
internal static class MethodRuns
{
    public static IEnumerable<SolveMethod> Published => SolveMethod.All.Where(method => method != SolveMethod.Auto);

    public static Solution By(this Problem problem, SolveMethod method, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        Solution solution = Scheduler.Solve(problem, (options ?? new SolveOptions()) with { Method = method }, cancellation);
        Samples.AssertValid(solution);
        return solution;
    }

    /// <summary>Each machine's steps as text, such as <c>PM J1 J2</c>.</summary>
    public static string[] Rows(this Solution solution) =>
        [.. solution.Plan.Machines.Select(machine => string.Join(' ', machine.Steps.Select(step => step.Job?.Id ?? "PM")))];

    /// <summary>Copies of a machine, <see cref="Samples.Press"/> by default.</summary>
    public static ProblemBuilder Presses(int count, Machine? machine = null) =>
        Enumerable.Range(1, count).Aggregate(new ProblemBuilder(), (builder, number) => builder.AddMachine((machine ?? Samples.Press) with { Id = $"M{number}" }));
}
