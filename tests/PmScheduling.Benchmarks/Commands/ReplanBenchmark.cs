using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>Plays weeks of a plant's life under each way of planning every morning, and then one rush order.</summary>
internal static class ReplanBenchmark
{
    private const double Freeze = 8;

    public static Command Create()
    {
        var plant = new Argument<string>("PROBLEM") { Description = "A problem file without routings, or a family.", DefaultValueFactory = _ => "moulding:60x6" };
        var weeks = new Option<int>("--weeks") { Description = "How long to play; 0 tries only the rush order.", DefaultValueFactory = _ => 8 };
        var command = new Command("replan", "Plan again each day, beside solving afresh and beside separate.") { plant, weeks };
        var run = new RunOptions(command, defaultSeconds: 0.5, defaultSeeds: 3);
        command.SetAction(parsed =>
        {
            SolveOptions options = run.Announce(parsed) with { Objective = Objective.TotalTardiness };
            Instance[] plants = [.. Instance.Load(parsed.GetRequiredValue(plant), run.Seeds(parsed).Length)];
            WarmUp.On(plants[0].Problem, options);
            PlayWeeks(plants, parsed.GetValue(weeks), options);
            AddRushOrders(plants, options);
        });
        return command;
    }

    private static void PlayWeeks(Instance[] plants, int weeks, SolveOptions options)
    {
        Plan Replanned(Problem problem, Plan old, double freeze) =>
            Replanner.Run(problem, old.ToOutline(), new ReplanOptions { Freeze = freeze, Solving = options }).Solution.Plan;

        (string Name, Func<Problem, Plan?, Plan> Plan)[] policies =
        [
            ("replan", (problem, old) => old is null ? Scheduler.Solve(problem, options).Plan : Replanned(problem, old, 0)),
            ($"replan, {Freeze} h frozen", (problem, old) => old is null ? Scheduler.Solve(problem, options).Plan : Replanned(problem, old, Freeze)),
            ("solve afresh", (problem, _) => Scheduler.Solve(problem, options).Plan),
            ("separate", (problem, _) => Scheduler.Solve(problem, options with { Method = SolveMethod.Separate }).Plan),
        ];
        var table = new MarkdownTable("Each morning", "Orders done", "Done late", "Weighted lateness, h", "Breakdowns, h", "Jobs moved a day");
        foreach ((string name, Func<Problem, Plan?, Plan> policy) in weeks > 0 ? policies : [])
        {
            PlantLife.Record[] lives = [.. plants.Select((plant, seed) => new PlantLife(plant.Problem, seed).Play(7 * weeks, policy))];
            table.Row(
                name,
                $"{lives.Average(life => life.Done):0}",
                $"{lives.Average(life => life.Late):0}",
                $"{lives.Average(life => life.Lateness):N0}",
                $"{lives.Average(life => life.BreakdownHours):N0}",
                $"{lives.Average(life => life.Moved) / (7.0 * weeks):0.0}");
        }
    }

    private static void AddRushOrders(Instance[] plants, SolveOptions usual)
    {
        var table = new MarkdownTable("One rush order", "Moved by replan, median", "worst", "Moved by solving afresh, median", "Above afresh, median");
        foreach (Objective objective in new[] { Objective.Makespan, Objective.TotalTardiness })
        {
            SolveOptions options = usual with { Objective = objective };
            (int Calm, int Afresh, double Excess)[] trials =
            [
                .. plants.Select(plant =>
                {
                    Plan old = Scheduler.Solve(plant.Problem, options).Plan;
                    Job rush = plant.Problem.Jobs[0] with { Id = "rush", Duration = 5, Release = 0, Due = 12, Weight = 10 };
                    Problem changed = plant.Problem.ToBuilder().AddJob(rush).Build();
                    Replan calm = Replanner.Run(changed, old.ToOutline(), new ReplanOptions { Solving = options });
                    Solution afresh = Scheduler.Solve(changed, options);
                    return (calm.Changes.Moved.Count, PlantLife.Moved(old, afresh.Plan), Figures.Excess(calm.Solution.Value, afresh.Value));
                }),
            ];
            table.Row(
                objective.ToName(),
                $"{trials.Median(trial => trial.Calm)}",
                $"{trials.Max(trial => trial.Calm)}",
                $"{trials.Median(trial => trial.Afresh)}",
                Figures.Percent(trials.Median(trial => trial.Excess)));
        }
    }
}
