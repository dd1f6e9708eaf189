using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>How many jobs one rush order moves.</summary>
internal static class ReplanBenchmark
{
    public static Command Create()
    {
        var plant = new Argument<string>("PROBLEM") { Description = "A problem file, or a family.", DefaultValueFactory = _ => "moulding:60x6" };
        var command = new Command("replan", "Plan again after one rush order, beside solving afresh.") { plant };
        var run = new RunOptions(command, defaultSeconds: 0.5, defaultSeeds: 3);
        command.SetAction(parsed =>
        {
            SolveOptions options = run.Announce(parsed) with { Objective = Objective.TotalTardiness };
            Instance[] plants = [.. Instance.Load(parsed.GetRequiredValue(plant), run.Seeds(parsed).Length)];
            WarmUp.On(plants[0].Problem, options);
            AddRushOrders(plants, options);
        });
        return command;
    }

    private static void AddRushOrders(Instance[] plants, SolveOptions usual)
    {
        var table = new MarkdownTable("One rush order", "Moved by replan, median", "worst", "Moved by solving afresh, median", "Above afresh, median");
        foreach (Objective objective in new[] { Objective.Makespan, Objective.TotalTardiness })
        {
            SolveOptions options = usual with { Objective = objective };
            (int Replanned, int Afresh, double Excess)[] trials =
            [
                .. plants.Select(plant =>
                {
                    Plan old = Scheduler.Solve(plant.Problem, options).Plan;
                    Job rush = plant.Problem.Jobs[0] with { Id = "rush", Duration = 5, Release = 0, Due = 12, Weight = 10 };
                    Problem changed = plant.Problem.ToBuilder().AddJob(rush).Build();
                    Replan replan = Replanner.Run(changed, old.ToOutline(), new ReplanOptions { Solving = options });
                    Solution afresh = Scheduler.Solve(changed, options);
                    return (replan.Changes.Moved.Count, PlantLife.Moved(old, afresh.Plan), Figures.Excess(replan.Solution.Value, afresh.Value));
                }),
            ];
            table.Row(
                objective.ToName(),
                $"{trials.Median(trial => trial.Replanned)}",
                $"{trials.Max(trial => trial.Replanned)}",
                $"{trials.Median(trial => trial.Afresh)}",
                Figures.Percent(trials.Median(trial => trial.Excess)));
        }
    }
}
