using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>Quality and memory on generated problems; each seed makes another problem.</summary>
internal static class GeneratedBenchmark
{
    public static Command Create()
    {
        var families = new Argument<string[]>("FAMILY")
        {
            Description = $"KIND:JOBSxMACHINES, where KIND is one of {Family.Kinds}.",
            DefaultValueFactory = _ => ["planted:50x4", "planted:200x10", "planted:1000x20"],
        };
        var objective = new Option<string>("--objective") { Description = "What to minimise.", DefaultValueFactory = _ => "makespan" };
        var command = new Command("generated", "Solve generated problems, several seeds of each.") { families, objective };
        var run = new RunOptions(command, defaultSeconds: 1, defaultSeeds: 5);
        command.SetAction(parsed => Run(
            [.. parsed.GetRequiredValue(families).Select(Family.Parse)],
            ObjectiveNames.Parse(parsed.GetRequiredValue(objective)),
            run.Announce(parsed),
            run.Seeds(parsed)));
        return command;
    }

    private static void Run(Family[] families, Objective objective, SolveOptions options, int[] seeds)
    {
        var table = new MarkdownTable("Family", "Above optimum, median", "worst", "Proved gap, median", "worst", "Proved optimal", "Time, median", "worst", "Peak memory, worst");
        foreach (Family family in families)
        {
            IsolatedSolve.Result[] results = [.. seeds.Select(seed => IsolatedSolve.Run(new(family, seed, objective, options.TimeLimit, options.Threads)))];
            double[] excess = objective == Objective.Makespan ? [.. results.Select(result => result.AboveOptimum).OfType<double>()] : [];
            table.Row(
                $"{family}",
                Figures.Percent(excess.Length == 0 ? null : excess.Median(share => share)),
                Figures.Percent(excess.Length == 0 ? null : excess.Max()),
                Figures.Percent(results.Median(result => result.Gap)),
                Figures.Percent(results.Max(result => result.Gap)),
                Figures.Share(results.Count(result => result.Gap == 0), results.Length),
                Figures.Seconds(results.Median(result => result.Seconds)),
                Figures.Seconds(results.Max(result => result.Seconds)),
                Figures.Megabytes(results.Max(result => result.PeakBytes)));
        }
    }
}
