using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>Makespan without wear: how often our plan is known to be optimal.</summary>
internal static class ClassicBenchmark
{
    public static Command Create()
    {
        var laws = RunOptions.List("--durations", "LOW-HIGH for uniform, or normal.", "1-100", "1-1000", "1-10000", "20-100", "90-100", "normal");
        var sizes = RunOptions.List(
            "--sizes", "JOBSxMACHINES.", "10x5", "10x3", "25x10", "50x5", "100x40", "100x25", "200x100", "1000x400", "1000x100", "1000x5", "10000x2000", "10000x50");
        var judge = new Option<double>("--judge-seconds") { Description = "CP-SAT's time on each plan that our bound leaves open; 0 for none." };
        var command = new Command("classic", "Solve makespan problems without wear.") { laws, sizes, judge };
        var run = new RunOptions(command, defaultSeconds: 2, defaultSeeds: 1);
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(laws),
            [.. parsed.GetRequiredValue(sizes).Select(Size.Parse)],
            parsed.GetValue(judge),
            run.Announce(parsed),
            run.Seeds(parsed)));
        return command;
    }

    private static void Run(string[] laws, Size[] sizes, double judgeSeconds, SolveOptions options, int[] seeds)
    {
        WarmUp.On(ClassicProblems.Generate(laws[0], sizes[0], seed: 0), options);
        List<Trial> all = [];
        MarkdownTable byLaw = Table("Durations");
        foreach (string law in laws)
        {
            Trial[] trials = [.. from size in sizes from seed in seeds select Solve(law, size, seed)];
            byLaw.Row(Summary(law, trials));
            all.AddRange(trials);
        }

        byLaw.Row(Summary("all", all));
        MarkdownTable bySize = Table("Size");
        foreach (IGrouping<Size, Trial> trials in all.GroupBy(trial => trial.Size))
        {
            bySize.Row(Summary($"{trials.Key}", [.. trials]));
        }

        Trial Solve(string law, Size size, int seed)
        {
            Problem problem = ClassicProblems.Generate(law, size, seed);
            Solution solution = Scheduler.Solve(problem, options);
            bool proved = solution.Status == SolutionStatus.Optimal;
            bool? beaten = proved || judgeSeconds <= 0 ? null : PackingJudge.Fits(problem, (long)solution.Value - 1, new CpSatBudget(judgeSeconds, options.Threads!.Value));
            return new Trial(size, proved, beaten, solution.Gap, solution.SolveTime.TotalSeconds);
        }
    }

    private static MarkdownTable Table(string group) =>
        new(group, "Problems", "Optimal by our bound", "Optimal by CP-SAT", "Beaten by CP-SAT", "Open", "Known optimal", "Worst proved gap", "Median time");

    private static string[] Summary(string group, IReadOnlyList<Trial> trials)
    {
        int proved = trials.Count(trial => trial.Proved);
        int confirmed = trials.Count(trial => trial.Beaten == false);
        int beaten = trials.Count(trial => trial.Beaten == true);
        return
        [
            group, $"{trials.Count}", $"{proved}", $"{confirmed}", $"{beaten}", $"{trials.Count - proved - confirmed - beaten}",
            $"{100.0 * (proved + confirmed) / trials.Count:0.#}%",
            Figures.Percent(trials.Max(trial => trial.Gap)),
            Figures.Seconds(trials.Median(trial => trial.Seconds)),
        ];
    }

    private sealed record Trial(Size Size, bool Proved, bool? Beaten, double Gap, double Seconds);
}
