using System.CommandLine;
using System.Diagnostics;
using PmScheduling.Files;

namespace PmScheduling.Benchmarks;

/// <summary>What planning for the mean gains, and how fast plans are simulated.</summary>
internal static class RiskBenchmark
{
    private static readonly SimulationOptions Judge = new() { Runs = 400_000 };

    public static Command Create()
    {
        var files = new Argument<string[]>("FILE") { Description = "Problem files, besides the generated problems.", DefaultValueFactory = _ => [] };
        var families = RunOptions.List("--families", "Generated problems, as KIND:JOBSxMACHINES.", "shop:50x4", "shop:200x10");
        var peer = new Option<string>("--peer") { Description = "A simulator to race, run as COMMAND PROBLEM.json PLAN.json RUNS.", HelpName = "COMMAND" };
        var runs = new Option<int>("--runs") { Description = "Runs of each simulator in the race.", DefaultValueFactory = _ => 40_000 };
        var command = new Command("risk", "Set mean-makespan plans beside makespan plans, and time the simulation.") { files, families, peer, runs };
        var run = new RunOptions(command, defaultSeconds: 2, defaultSeeds: 3);
        command.SetAction(parsed =>
        {
            Instance[][] groups =
            [
                .. parsed.GetRequiredValue(files).Select(path => new[] { new Instance(Path.GetFileNameWithoutExtension(path), ProblemFile.Read(path)) }),
                .. parsed.GetRequiredValue(families).Select(Family.Parse).Select(family => run.Seeds(parsed).Select(family.Generate).ToArray()),
            ];
            Dictionary<Instance, Solution> solutions = CompareObjectives([.. groups.SelectMany(group => group)], run.Announce(parsed));
            if (parsed.GetValue(peer) is { } program)
            {
                Race(groups.Select(group => (group[0].Name, solutions[group[0]])), program, parsed.GetValue(runs));
            }
        });
        return command;
    }

    private static Dictionary<Instance, Solution> CompareObjectives(Instance[] instances, SolveOptions options)
    {
        Console.WriteLine($"Means and percentiles come from {Judge.Runs:N0} simulated runs; ± is one standard error.");
        var table = new MarkdownTable(
            "Problem", "`makespan` plan: nominal", "mean", "90th percentile", "`mean-makespan` plan: nominal", "mean", "90th percentile", "Mean saved");
        static string[] Cells(RiskReport report) =>
            [$"{report.Plan.Makespan:0.0}", $"{report.Mean:0.0} ± {report.StandardError:0.00}", $"{report.P90:0.0}"];

        var solutions = new Dictionary<Instance, Solution>();
        foreach (Instance instance in instances)
        {
            solutions[instance] = Scheduler.Solve(instance.Problem, options with { Objective = Objective.Makespan });
            RiskReport nominal = Simulator.Run(solutions[instance].Plan, Judge);
            RiskReport mean = Simulator.Run(Scheduler.Solve(instance.Problem, options with { Objective = Objective.MeanMakespan }).Plan, Judge);
            table.Row([instance.Name, .. Cells(nominal), .. Cells(mean), $"{100 * (1 - (mean.Mean / nominal.Mean)):0.00}%"]);
        }

        return solutions;
    }

    private static void Race(IEnumerable<(string Name, Solution Solution)> plans, string peer, int runs)
    {
        Console.WriteLine($"\nEach simulator plays the `makespan` plan {runs:N0} times on one thread. The peer's time for 2 runs is taken off.");
        var table = new MarkdownTable("Problem", "Simulator", Path.GetFileName(peer), "Speed-up");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pmsched-risk-");
        (string problemPath, string planPath) = (Path.Join(folder.FullName, "problem.json"), Path.Join(folder.FullName, "plan.json"));
        try
        {
            foreach ((string name, Solution solution) in plans)
            {
                ProblemFile.Write(problemPath, solution.Plan.Problem);
                PlanFile.Write(planPath, solution);
                double Peer(int count) => Seconds(() => ChildProcess.Run(peer, problemPath, planPath, $"{count}"));
                double ours = Enumerable.Range(1, 5).Median(seed =>
                    Seconds(() => Simulator.Run(solution.Plan, new SimulationOptions { Runs = runs, Seed = seed, Threads = 1 })));
                double theirs = Peer(runs) - Peer(2);
                table.Row(name, Figures.Seconds(ours), Figures.Seconds(theirs), Figures.Ratio(theirs / ours));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double Seconds(Action action)
    {
        long started = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
