using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

public class EvaluateTests
{
    private static readonly MachineSequence[] Sequences = [new("press", "lids", SequenceStep.Pm, "crates"), new("bench", "trim")];

    [Fact]
    public void The_times_follow_the_model()
    {
        // Lids: 0.8² − 0.5² = 0.39 failures from age 50. The PM then fills idle time, and crates wait for their release.
        double[][] expected = [[2, 39.8, 50, 80, 0.39, 7.8, 9.8], [39.8, 44.8, 80, 0, 0, 0, 0], [60, 103.2, 0, 40, 0.16, 3.2, 3.2]];

        MachinePlan press = Scheduler.Evaluate(EveryField, Sequences).Machines[0];

        Assert.Equal(expected, press.Steps.Select(step => Rounded(step.Start, step.End, step.StartAge, step.EndAge, step.ExpectedFailures, step.ExpectedRepairTime, step.Tardiness)));
        Assert.Equal([103.2, 70, 1, 0.55], Rounded(press.End, press.Load, press.PmCount, press.ExpectedFailures));
    }

    [Theory]
    [InlineData(null, (2 * 9.8) + 3.2)]
    [InlineData(Objective.Makespan, 103.2)]
    [InlineData(Objective.TotalCompletion, (2 * 39.8) + 103.2 + 12.5)]
    public void The_value_is_that_of_the_chosen_objective(Objective? objective, double expected) =>
        Assert.Equal(expected, Scheduler.Evaluate(EveryField, Sequences, objective).Value, 1e-9);

    [Fact]
    public void Needless_PMs_are_kept_and_a_machine_left_out_is_unused()
    {
        MachineSequence given = new("press", "lids", SequenceStep.Pm, SequenceStep.Pm, "trim", "crates", SequenceStep.Pm);

        Plan plan = Scheduler.Evaluate(EveryField, [given]);

        Assert.Equal([given, new MachineSequence("bench")], plan.ToSequences());
        Assert.Equal(plan.Machines[0].Steps[^2].End, plan.Makespan);
    }

    [Fact]
    public void Every_fault_of_a_plan_is_listed()
    {
        var faults = Faults(() => Scheduler.Evaluate(EveryField, [new("bench", "lids", "trim", "trim", "pails"), new("saw"), new("bench")]));

        string[] expected =
        [
            "job \"lids\": it may not run on \"bench\"",
            "job \"trim\": the plan runs it more than once",
            "job \"pails\": unknown job",
            "machine \"saw\": unknown machine",
            "machine \"bench\": the plan lists it twice",
            "job \"crates\": it is missing",
        ];
        Assert.Equal(expected.Length, faults.Count);
        Assert.All(expected.Zip(faults), pair => Assert.StartsWith(pair.First, pair.Second.ToString(), StringComparison.Ordinal));
    }

    [Fact]
    public void A_plan_whose_wear_overflows_is_refused()
    {
        Problem problem = new ProblemBuilder().AddMachine(Press with { Shape = 900 }).AddJobs(90, 90, 90).Build();

        AssertFault(() => Scheduler.Evaluate(problem, [new("press", "J1", "J2", "J3")]), "machine \"press\"", "overflows", "add PMs");
    }

    [Fact]
    public void Assess_adds_a_true_bound_and_leaves_the_plan_alone()
    {
        Problem problem = Repository.Published("plastics-plant");
        Plan printed = PlanFile.Read(Repository.Case("plans/plastics-plant-hc.json"), problem);

        Solution assessed = Scheduler.Assess(printed);

        Assert.Same(printed, assessed.Plan);
        Assert.Equal(("given", SolutionStatus.Feasible), (assessed.Method, assessed.Status));
        Assert.InRange(assessed.LowerBound, 1200, 1219.8014);
    }

    private static double[] Rounded(params double[] numbers) => Array.ConvertAll(numbers, number => Math.Round(number, 9));
}
