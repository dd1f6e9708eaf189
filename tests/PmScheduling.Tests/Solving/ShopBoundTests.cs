using System.Globalization;

namespace PmScheduling.Tests;

public class ShopBoundTests
{
    public static IEnumerable<object[]> Known =>
        from folder in (string[])["shop-small", "plants"]
        from line in File.ReadLines(Repository.Case($"{folder}/expected.csv")).Skip(1)
        let cells = line.Split(',')
        select new object[] { $"{folder}/{cells[0]}", double.Parse(cells[1], CultureInfo.InvariantCulture) };

    [Theory]
    [MemberData(nameof(Known))]
    public void No_quick_bound_is_above_a_known_value(string file, double known) =>
        Assert.InRange(QuickBound(ProblemFile.Read(Repository.Case(file))), 0, known + 1e-4);

    [Theory]
    [InlineData("lines-200-makespan", 0.96 * 452.8529)]
    [InlineData("routings-200-makespan", 0.97 * 380.1003)]
    [InlineData("routings-60-total-cost", 0.89 * 23659.5206)]
    public void A_plant_gets_a_useful_quick_bound(string name, double least) =>
        Assert.InRange(QuickBound(ProblemFile.Read(Repository.Case($"plants/{name}.json"))), least, double.MaxValue);

    private static double QuickBound(Problem problem) => Scheduler.Solve(problem, new SolveOptions { Method = SolveMethod.Separate }).LowerBound;
}
