using System.Globalization;

namespace PmScheduling.Tests;

/// <summary>The default solver on the cases with known values. No test has a time limit, so each repeats exactly.</summary>
public class SolutionQualityTests
{
    public static IEnumerable<object[]> Optima =>
        from folder in (string[])["small", "shop-small", "published"]
        from line in File.ReadLines(Repository.Case($"{folder}/expected.csv")).Skip(1)
        let cells = line.Split(',')
        let file = $"{folder}/{cells[0]}"
        where cells[2] == "optimal"
        select new object[] { file, cells[1] };

    [Theory]
    [MemberData(nameof(Optima))]
    public void A_known_optimum_is_found_and_proved(string file, string optimum)
    {
        Solution solution = Scheduler.Solve(ProblemFile.Read(Repository.Case(file)));

        Samples.AssertValid(solution);
        Assert.Equal(double.Parse(optimum, CultureInfo.InvariantCulture), solution.Value, Math.Pow(10, -optimum.Split('.')[1].Length));
        Assert.Equal(StopReason.ProvedOptimal, solution.StopReason);
    }

    [Theory]
    [InlineData("parallel-43-jobs", 527.23, 526.3583)]
    [InlineData("parallel-44-jobs", 626.75, 625.5389)]
    public void The_thesis_is_beaten_with_a_small_proved_gap(string name, double thesis, double known)
    {
        Solution solution = Scheduler.Solve(Repository.Published(name));

        Assert.InRange(solution.Value, solution.LowerBound, thesis);
        Assert.InRange(solution.LowerBound, 0.998 * solution.Value, known);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_plastics_plant_gets_a_balanced_optimal_plan(int seed)
    {
        Solution solution = Scheduler.Solve(Repository.Published("plastics-plant"), new SolveOptions { Seed = seed });
        double[] others = [.. solution.Plan.Machines.Select(machine => machine.Steps[^1].End).OrderDescending().Skip(1)];

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.InRange(others[^1], 0.99 * others[0], others[0]);
        Assert.InRange(Simulator.Run(solution.Plan).Mean, solution.Value, 1250);
    }
}
