using System.Text.Json.Serialization;
using Microsoft.FSharp.Core;

namespace PmScheduling;

/// <summary>
/// A scheduling method with its own settings, for <see cref="SolveOptions.Method"/>. Every method but <see cref="Auto"/>
/// is a published one, and refuses a problem that it does not cover.
/// </summary>
[JsonConverter(typeof(FileFormatConverter))]
public abstract record SolveMethod
{
    private protected SolveMethod()
    {
    }

    /// <summary>The default method. It covers every problem and objective.</summary>
    public static SolveMethod Auto { get; } = new AutoMethod();

    /// <summary>
    /// The baseline: plans the jobs as if nothing failed, then does a PM at the first gap after the age reaches
    /// <see cref="Machine.PmInterval"/>, or else τ. It covers every problem and objective.
    /// </summary>
    public static SolveMethod Separate { get; } = new PlainMethod("separate", null, (_, problem) => Core.Published.Separate.solve(problem));

    /// <summary>Shortest first with the PM procedure of Abdelrahim (2017), 4.6, for total completion on one machine.</summary>
    public static SolveMethod SptRule { get; } = new PlainMethod(
        "spt-rule",
        new Coverage { Objective = Objective.TotalCompletion },
        (_, problem) => Core.Published.SptRule.solve(problem));

    /// <summary>Shortest first with the best PMs for that order, for total completion on one machine.</summary>
    public static SolveMethod SptBest { get; } = WithExactChoice(
        "spt-best",
        new Coverage { Objective = Objective.TotalCompletion },
        Core.Published.SptBest.solve);

    /// <summary>H₁ of Abdelrahim (2017), 5.2.4, for makespan on one machine: each run is as near τ as it can be.</summary>
    public static SolveMethod H1 { get; } = WithExactChoice("h1", new Coverage { MostJobs = Coverage.SearchDepth }, Core.Published.Segments.h1);

    /// <summary>H₂ of Abdelrahim (2017), 5.2.5, for makespan on one machine: each run is chosen with the rest in view.</summary>
    public static SolveMethod H2 { get; } = WithExactChoice("h2", new Coverage { MostJobs = Coverage.SearchDepth }, Core.Published.Segments.h2);

    /// <summary><see cref="FirstFitMethod"/> with its exchange step.</summary>
    public static SolveMethod FirstFit { get; } = new FirstFitMethod();

    /// <summary>
    /// The exact method of Abdelrahim (2017), 5.3.5, for makespan on any number of machines. If its time or its count
    /// of work runs out, it returns its best plan and a true bound.
    /// </summary>
    public static SolveMethod BranchAndBound { get; } = new PlainMethod(
        "branch-and-bound",
        Coverage.Parallel with { MostJobs = Coverage.SearchDepth },
        Core.Published.BranchAndBound.solve);

    /// <summary><see cref="RjLptMethod"/>, with every released job placed in each round.</summary>
    public static SolveMethod RjLpt { get; } = new RjLptMethod();

    /// <summary><see cref="TwoPhaseMethod"/> with its default settings.</summary>
    public static SolveMethod TwoPhase { get; } = new TwoPhaseMethod();

    /// <summary><see cref="HcMethod"/> with the paper's settings.</summary>
    public static SolveMethod Hc { get; } = new HcMethod();

    /// <summary><see cref="HcsaMethod"/> with the paper's settings.</summary>
    public static SolveMethod Hcsa { get; } = new HcsaMethod();

    /// <summary>Every method, with its default settings.</summary>
    public static IReadOnlyList<SolveMethod> All { get; } =
        [Auto, Separate, SptRule, SptBest, H1, H2, FirstFit, BranchAndBound, RjLpt, TwoPhase, Hc, Hcsa];

    /// <summary>The method's name on the command line and in plan files.</summary>
    public abstract string Name { get; }

    /// <summary>The problems that the method is for, or <see langword="null"/> for all.</summary>
    internal virtual Coverage? Covers => null;

    private protected ItemName Item => new("method", Name);

    /// <summary>Finds a method by name, in any letter case.</summary>
    /// <param name="name">A name such as <c>first-fit</c>.</param>
    /// <returns>The method, with its default settings.</returns>
    /// <exception cref="InvalidInputException">No method has that name.</exception>
    public static SolveMethod Parse(string name) =>
        All.FirstOrDefault(method => string.Equals(method.Name, name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException("method", $"\"{name}\" is unknown; use one of {string.Join(", ", All.Select(method => method.Name))}.");

    /// <exception cref="InvalidInputException">The method does not cover the request, or its settings are out of range.</exception>
    internal abstract Core.Outcome Run(SolveRequest request);

    internal virtual void CheckSettings(FaultList faults)
    {
    }

    /// <summary>Refuses all that a published method cannot take, together.</summary>
    private protected void Admit(SolveRequest request)
    {
        var faults = new FaultList();
        CheckSettings(faults);
        foreach ((string field, string lack) in Covers?.Lacks(request.Problem, request.Objective) ?? [])
        {
            faults.Add(Item, field, $"{lack}; use the method auto.");
        }

        if (request.Initial is not null)
        {
            faults.Add(Item, "initial", "it cannot start from an initial plan; leave the plan out, or use the method auto.");
        }

        faults.ThrowIfAny();
    }

    private static PlainMethod WithExactChoice(string name, Coverage covers, Func<Core.Control, Core.Problem, FSharpValueOption<Core.Outcome>> solve) =>
        new(name, covers, (control, problem) => solve(control, problem) is { IsSome: true } outcome
            ? outcome.Value
            : throw new InvalidInputException(
                new ItemName("method", name).ToString(),
                "its exact search needs too much work on this problem; give a time limit, or use the method auto."));
}
