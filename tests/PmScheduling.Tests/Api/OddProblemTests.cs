namespace PmScheduling.Tests;

/// <summary>Random problems from the far ends of the allowed ranges. Each must give a sound plan or a clear refusal.</summary>
public class OddProblemTests
{
    private const int Problems = 60;

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalCompletion)]
    [InlineData(Objective.TotalTardiness)]
    [InlineData(Objective.MeanMakespan)]
    public void The_default_method_plans_every_problem_that_passes_validation(Objective objective) =>
        Assert.All(Enumerable.Range(1, Problems), seed =>
        {
            var options = new SolveOptions { Objective = objective, TimeLimit = TimeSpan.FromMilliseconds(seed % 3 * 10) };

            // Assert.All would drop the stack trace.
            Exception? error = Record.Exception(() => AssertSound(Scheduler.Solve(Draw(seed), options)));
            Assert.True(error is null, error?.ToString());
        });

    [Fact]
    public void Every_other_method_gives_a_plan_or_a_reason() =>
        Assert.All(from seed in Enumerable.Range(1, Problems) from method in SolveMethod.All.Except([SolveMethod.Auto]) select (seed, method), each =>
        {
            try
            {
                AssertSound(Scheduler.Solve(Draw(each.seed), new SolveOptions { Method = each.method, TimeLimit = TimeSpan.FromMilliseconds(5) }));
            }
            catch (InvalidInputException refusal)
            {
                Assert.Matches("^method |wear overflows", refusal.Message);
            }
        });

    private static void AssertSound(Solution solution)
    {
        Samples.AssertValid(solution);
        Assert.Equal(solution.Plan.ToSequences(), PlanFile.Parse(PlanFile.ToJson(solution), solution.Plan.Problem, Objective.Makespan).ToSequences());
    }

    private static Problem Draw(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            try
            {
                return Draw(random).Build();
            }
            catch (InvalidInputException refusal) when (refusal.Message.Contains("wear overflows", StringComparison.Ordinal))
            {
                // Draw again.
            }
        }
    }

    private static ProblemBuilder Draw(Random random)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double oddShare = Pick(0.05, 0.3, 1);
        double Usual(double usual, params double[] odd) => random.NextDouble() < oddShare ? Pick(odd) : usual * (1 + random.NextDouble());
        double Time(double usual) => Usual(usual, 0, 0, 1e-100, 1e-9, 1, 1e9, 1e15);

        ProblemBuilder builder = new ProblemBuilder().Minimize(Pick(Objective.Makespan, Objective.Makespan, Objective.TotalCompletion));
        int machines = Pick(1, 1, 2, 3, 9);
        bool plain = Pick(true, false);
        for (int number = 0; number < machines; number++)
        {
            var machine = new Machine { Id = $"M{number}", Age = Time(40), Ready = plain ? 0 : Time(10) };
            builder.AddMachine(random.Next(6) == 0 ? machine : machine with
            {
                Shape = Usual(1.5, 1e-9, 0.5, 1, 1 + 1e-12, 30, 1000),
                Scale = Usual(80, 1e-9, 1, 1e9, 1e100),
                PmTime = Time(5),
                RepairTime = Time(20),
                RepairShape = Pick<double?>(null, Usual(1, 0.1, 1000)),
            });
        }

        for (int left = Pick(1, 2, 3, 7, 25); left > 0; left--)
        {
            var job = new Job { Id = $"J{left}", Duration = Time(20), Due = Pick<double?>(null, Time(60)) };
            builder.AddJob(plain ? job : job with
            {
                Release = Pick(0, Time(50)),
                Weight = Time(1),
                AllowedMachines = Pick<string[]?>(null, null, [$"M{random.Next(machines)}", $"M{random.Next(machines)}"]),
            });
        }

        return builder;
    }
}
