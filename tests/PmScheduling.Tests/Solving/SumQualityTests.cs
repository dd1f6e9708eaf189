using System.Globalization;

namespace PmScheduling.Tests;

/// <summary>The default solver on the total completion and total tardiness cases whose optima are known.</summary>
public class SumQualityTests
{
    [Theory]
    [InlineData("small", 12)]
    [InlineData("published", 18)]
    public void Every_known_optimum_is_found_and_proved(string folder, int count)
    {
        var cases = File.ReadLines(Repository.Case($"{folder}/expected.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(row => (Problem: ProblemFile.Read(Repository.Case($"{folder}/{row[0]}")), Printed: row[1]))
            .Where(each => each.Problem.Objective is Objective.TotalCompletion or Objective.TotalTardiness)
            .ToList();

        Assert.Equal(count, cases.Count);
        Assert.All(cases, each =>
        {
            Solution solution = Scheduler.Solve(each.Problem);
            double lastDigit = Math.Pow(10, -each.Printed.Split('.')[1].Length);

            Samples.AssertValid(solution);
            Assert.Equal(double.Parse(each.Printed, CultureInfo.InvariantCulture), solution.Value, lastDigit);
            Assert.Equal(SolutionStatus.Optimal, solution.Status);
        });
    }
}
