namespace PmScheduling.Tests;

/// <summary>Problems and checks that many tests share.</summary>
internal static class Samples
{
    /// <summary>Asks for the first plan only, for tests that are not about the search.</summary>
    public static SolveOptions FirstPlan { get; } = new() { TimeLimit = TimeSpan.Zero };

    public static string EveryFieldPath => Repository.Case("format-1/problem.json");

    public static string EveryFieldPlanPath => Repository.Case("format-1/plan.json");

    /// <summary>Three jobs on a wearing press and a bench that never fails, with every optional field in use.</summary>
    public static Problem EveryField => ProblemFile.Read(EveryFieldPath);

    /// <summary>A machine with H(a) = (a / 100)², so that expected values are easy to work out.</summary>
    public static Machine Press { get; } = new() { Id = "press", Shape = 2, Scale = 100, PmTime = 5, RepairTime = 20 };

    /// <summary>Jobs J1, J2 and so on, with these durations.</summary>
    public static ProblemBuilder AddJobs(this ProblemBuilder builder, params IEnumerable<double> durations) =>
        durations.Index().Aggregate(builder, (each, job) => each.AddJob($"J{job.Index + 1}", job.Item));

    public static IReadOnlyList<InputFault> Faults(Action action) => Assert.Throws<InvalidInputException>(action).Faults;

    /// <summary>Asserts exactly one fault, whose text holds every one of the words.</summary>
    public static InputFault AssertFault(Action action, params string[] words)
    {
        InputFault fault = Assert.Single(Faults(action));
        Assert.All(words, word => Assert.Contains(word, fault.ToString(), StringComparison.Ordinal));
        return fault;
    }

    /// <summary>Asserts that every job runs once, where and when it may, that no steps overlap, and that the figures are sound.</summary>
    public static void AssertValid(Solution solution)
    {
        Plan plan = solution.Plan;
        Assert.Equal(
            plan.Problem.Jobs.Select(job => job.Id).Order(StringComparer.Ordinal),
            plan.Machines.SelectMany(machine => machine.Steps).Where(step => step.Kind == StepKind.Job).Select(step => step.Job?.Id).OfType<string>().Order(StringComparer.Ordinal));
        foreach (MachinePlan machine in plan.Machines)
        {
            double free = machine.Machine.Ready;
            foreach (PlanStep step in machine.Steps)
            {
                Assert.InRange(step.Start, Math.Max(free, step.Kind == StepKind.Job ? step.Job!.Release : 0), double.MaxValue);
                Assert.InRange(step.End, step.Start + step.Duration, double.MaxValue);
                Assert.Contains(machine.Machine.Id, step.Job?.AllowedMachines ?? [machine.Machine.Id]);
                free = step.End;
            }
        }

        Assert.InRange(solution.Value, 0, double.MaxValue);
        Assert.InRange(solution.LowerBound, 0, solution.Value);
        Assert.InRange(solution.Gap, 0, 1);
    }
}
