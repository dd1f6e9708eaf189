using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>Plays weeks of a plant's life under each way of planning every morning.</summary>
internal static class LifeBenchmark
{
    private const string ThreeLines = "three-lines";
    private const string PricedLines = "three-lines-priced";
    private const int LineOrdersPerDay = 5;

    public static Command Create()
    {
        var plant = new Argument<string>("PROBLEM")
        {
            Description = $"{ThreeLines}, {PricedLines}, a family or a problem file without routings.",
            DefaultValueFactory = _ => "moulding:60x6",
        };
        var days = new Option<int>("--days") { Description = "How long to play.", DefaultValueFactory = _ => 56 };
        var ways = RunOptions.List(
            "--ways", "Each is solve, replan or separate, a colon and an objective.", "solve:mean-cost", "replan:mean-cost", "solve:total-tardiness", "replan:total-tardiness", "separate:total-tardiness");
        var command = new Command("life", "Follow each morning's plan for a day under random failures.") { plant, days, ways };
        var run = new RunOptions(command, defaultSeconds: 0.25, defaultSeeds: 3);
        command.SetAction(parsed => Run(parsed.GetRequiredValue(plant), parsed.GetValue(days), parsed.GetRequiredValue(ways), run.Announce(parsed), run.Seeds(parsed)));
        return command;
    }

    private static void Run(string plant, int days, string[] ways, SolveOptions options, int[] seeds)
    {
        Problem[] plants = plant is ThreeLines or PricedLines
            ? [.. seeds.Select(seed => Lines(plant == PricedLines, new Random(-seed)))]
            : [.. Instance.Load(plant, seeds.Length).Select(instance => instance.Problem)];
        PlantLife LifeOf(int seed) => plant is ThreeLines or PricedLines
            ? new PlantLife(plants[seed - 1], seed, random => LineOrders(plant == PricedLines, random))
            : PlantLife.LikeItsFirstOrders(plants[(seed - 1) % plants.Length], seed);

        WarmUp.On(plants[0], options with { Objective = Objective.MeanCost });
        var table = new MarkdownTable("Each morning", "Orders done", "Weighted lateness, h", "Upkeep", "Above the least", "Real cost", "Jobs moved a day");
        foreach (string way in ways)
        {
            PlantLife.Record[] lives = [.. seeds.Select(seed => LifeOf(seed).Play(days, Policy(way, options)))];
            table.Row(
                way,
                $"{lives.Average(life => life.Done):0}",
                $"{lives.Average(life => life.Lateness):N0}",
                $"{lives.Average(life => life.Upkeep):N0}",
                Figures.Percent(Figures.Excess(lives.Sum(life => life.Upkeep), lives.Sum(life => life.LeastUpkeep))),
                plants[0].HasCosts ? $"{lives.Average(life => life.Upkeep + life.OtherCost):N0}" : "",
                $"{lives.Average(life => life.Moved) / days:0.0}");
        }
    }

    private static Func<Problem, Plan?, Plan> Policy(string way, SolveOptions usual)
    {
        SolveOptions options = usual with { Objective = ObjectiveNames.Parse(way.Split(':')[^1]) };
        return way.Split(':')[0] switch
        {
            "solve" => (problem, _) => Scheduler.Solve(problem, options).Plan,
            "separate" => (problem, _) => Scheduler.Solve(problem, options with { Method = SolveMethod.Separate }).Plan,
            "replan" => (problem, old) => old is null
                ? Scheduler.Solve(problem, options).Plan
                : Replanner.Run(problem, old.ToOutline(), new ReplanOptions { Solving = options }).Solution.Plan,
            _ => throw new InvalidInputException(way, "a way begins with solve, replan or separate, as in replan:mean-cost."),
        };
    }

    /// <summary>Three like lines that never close, at about 70% load.</summary>
    private static Problem Lines(bool isPriced, Random random) => RandomPlant.Build(
        Enumerable.Range(1, 3).Select(number => new Machine
        {
            Id = $"L{number}",
            Shape = 2.5,
            Scale = 200,
            PmTime = 4,
            RepairTime = 16,
            Age = random.Next(90),
            PmCost = isPriced ? 300 : 0,
            RepairCost = isPriced ? 1500 : 0,
        }),
        LineOrders(isPriced, random).Select((job, number) => job with { Id = $"J{number}" }),
        new ProblemBuilder().StartingAt(new DateTime(2027, 3, 1, 6, 0, 0)));

    private static IEnumerable<Job> LineOrders(bool isPriced, Random random) => Enumerable.Range(0, LineOrdersPerDay)
        .Select(_ => new Job { Id = "", Duration = Math.Round(random.Between(4, 16), 1), Due = 24 * random.Next(2, 6), LateCost = isPriced ? 50 : 0 });
}
