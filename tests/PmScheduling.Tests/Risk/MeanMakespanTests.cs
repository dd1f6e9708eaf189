using MathNet.Numerics.Distributions;

namespace PmScheduling.Tests;

public class MeanMakespanTests
{
    private static readonly SolveOptions ForMean = new() { Objective = Objective.MeanMakespan };

    [Fact]
    public void The_plastics_plant_gets_a_mean_of_at_most_1232()
    {
        var news = new News();

        Solution solution = Scheduler.Solve(Repository.Published("plastics-plant"), ForMean with { Progress = news });

        RiskReport report = Simulator.Run(solution.Plan);
        Samples.AssertValid(solution);
        Assert.InRange(report.Mean, solution.Plan.Makespan, 1232);
        Assert.Equal(report.Mean, solution.Value, 4 * report.StandardError);
        Assert.Equal(1219.8013, solution.LowerBound, 1e-4);
        Assert.Equal((SolutionStatus.Feasible, StopReason.Completed), (solution.Status, solution.StopReason));
        Assert.Equal(solution.Value, news[^1].Value);
        Assert.Equal(solution.Value, Scheduler.Evaluate(solution.Plan.Problem, solution.Plan.ToSequences(), Objective.MeanMakespan).Value);
    }

    [Theory]
    [InlineData(50, 4, false)]
    [InlineData(200, 10, false)]
    [InlineData(16, 3, true)]
    public void On_a_shop_its_plan_really_ends_sooner_than_the_plan_for_the_makespan(int jobs, int machines, bool closes)
    {
        Problem problem = Shop(jobs, machines, closes);

        RiskReport nominal = Simulator.Run(Scheduler.Solve(problem).Plan);
        RiskReport mean = Simulator.Run(Scheduler.Solve(problem, ForMean).Plan);

        Assert.InRange(mean.Mean, 0, nominal.Mean - (4 * double.Hypot(mean.StandardError, nominal.StandardError)));
    }

    [Fact]
    public void A_cancelled_search_keeps_a_good_warm_start()
    {
        Problem problem = Repository.Published("plastics-plant");
        Plan start = PlanFile.Read(Repository.Case("plans/plastics-plant-low-risk.json"), problem, Objective.MeanMakespan);

        Solution solution = Scheduler.Solve(problem, ForMean with { InitialPlan = start }, new CancellationToken(canceled: true));

        Assert.InRange(solution.Value, solution.LowerBound, start.Value);
        Assert.Equal(StopReason.Cancelled, solution.StopReason);
    }

    [Fact]
    public void On_one_machine_without_releases_the_mean_is_the_makespan_and_is_proved_optimal()
    {
        Solution solution = Scheduler.Solve(Repository.Published("single-10-jobs"), ForMean);

        Assert.Equal((solution.Plan.Makespan, SolutionStatus.Optimal), (solution.Value, solution.Status));
    }

    private static Problem Shop(int jobs, int machines, bool closes)
    {
        var random = new Random(jobs);
        double Between(double low, double high) => ContinuousUniform.Sample(random, low, high);
        var builder = new ProblemBuilder();
        for (int index = 0; index < machines; index++)
        {
            builder.AddMachine(new Machine
            {
                Id = $"M{index}",
                Shape = Between(1.5, 3.5),
                Scale = Between(120, 320),
                PmTime = Between(5, 15),
                RepairTime = Between(15, 50),
                Age = Between(0, 200),
                Downtime = closes ? [new TimeWindow(120, 168)] : [],
            });
        }

        for (int index = 0; index < jobs; index++)
        {
            double release = random.NextDouble() < 0.3 ? 0 : Between(0, 36.0 * jobs / machines);
            builder.AddJob($"J{index}", Math.Min(250, 1 + LogNormal.Sample(random, 3.4, 0.8)), job => job.ReleasedAt(release));
        }

        return builder.Build();
    }

    private sealed class News : List<SolveProgress>, IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => Add(value);
    }
}
