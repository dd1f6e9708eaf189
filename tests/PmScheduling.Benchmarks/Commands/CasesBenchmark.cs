using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Benchmarks;

/// <summary>Solves a folder of problem files, and sets the results beside its <c>expected.csv</c>.</summary>
internal static class CasesBenchmark
{
    public static Command Create()
    {
        var folder = new Argument<DirectoryInfo>("FOLDER") { Description = "Problem files, with or without an expected.csv." }.AcceptExistingOnly();
        var filter = new Option<string>("--filter") { Description = "The file names to run.", DefaultValueFactory = _ => "*.json" };
        var peer = new Option<double?>("--cpsat-seconds") { Description = "Also run CP-SAT for this long, where there is no wear and no calendar." };
        var command = new Command("cases", "Solve a folder of cases against its expected.csv.") { folder, filter, peer };
        var run = new RunOptions(command, defaultSeconds: 2, defaultSeeds: 1);
        command.SetAction(parsed =>
        {
            DirectoryInfo cases = parsed.GetRequiredValue(folder);
            FileInfo[] files = [.. cases.GetFiles(parsed.GetRequiredValue(filter)).Where(file => file.Extension == ".json").OrderBy(file => file.Name, StringComparer.Ordinal)];
            return files.Length > 0
                ? Run(files, ExpectedValue.ReadAll(cases.FullName), run.Announce(parsed), run.Seeds(parsed), parsed.GetValue(peer))
                : throw new InvalidInputException(cases.FullName, "no problem file matches the filter.");
        });
        return command;
    }

    private static int Run(FileInfo[] files, Dictionary<string, ExpectedValue> expected, SolveOptions options, int[] seeds, double? peerSeconds)
    {
        WarmUp.On(ProblemFile.Read(files[0].FullName), options);
        List<Trial> all = [];
        List<(double Ours, double? Peer)> excesses = [];
        var table = new MarkdownTable("Case", "Expected", "Value", "Above expected", "CP-SAT", "Proved gap", "Reached", "Proved optimal", "Time");
        foreach (FileInfo file in files)
        {
            Problem problem = ProblemFile.Read(file.FullName);
            ExpectedValue? known = expected.GetValueOrDefault(file.Name);
            Trial[] trials = [.. seeds.Select(seed => new Trial(Path.GetFileNameWithoutExtension(file.Name), known, Scheduler.Solve(problem, options with { Seed = seed })))];
            double value = trials.Median(trial => trial.Solution.Value);
            double? peer = peerSeconds is { } seconds ? IntervalModel.Solve(problem, new CpSatBudget(seconds, options.Threads!.Value)) : null;
            if (known is { Value: > 0 })
            {
                excesses.Add((trials.Average(trial => Figures.Excess(trial.Solution.Value, known.Value)), (peer / known.Value) - 1));
            }

            table.Row(
                trials[0].Name,
                Figures.Value(known?.Value),
                Figures.Value(value),
                Figures.Percent(known is null ? null : Math.Abs(value - known.Value) <= known.Rounding ? 0 : Figures.Excess(value, known.Value)),
                Figures.Value(peer),
                Figures.Percent(trials.Median(trial => trial.Solution.Gap)),
                Reached(trials),
                Proved(trials),
                Figures.Seconds(trials.Median(trial => trial.Seconds)));
            all.AddRange(trials);
        }

        Trial slowest = all.MaxBy(trial => trial.Seconds)!;
        new MarkdownTable("Cases", "Reached", "Above expected, mean", "worst", "CP-SAT's mean, where it had a plan", "Proved optimal", "Median proved gap", "Median time", "Slowest").Row(
            $"{files.Length}",
            Reached(all),
            Figures.Percent(excesses.Average(each => (double?)each.Ours)),
            Figures.Percent(excesses.Max(each => (double?)each.Ours)),
            Figures.Percent(excesses.Average(each => each.Peer)),
            Proved(all),
            Figures.Percent(all.Median(trial => trial.Solution.Gap)),
            Figures.Seconds(all.Median(trial => trial.Seconds)),
            $"{Figures.Seconds(slowest.Seconds)} ({slowest.Name})");

        List<Trial> wrong = all.FindAll(trial => trial.Expected?.Contradicts(trial.Solution) == true);
        wrong.ForEach(trial => Console.Error.WriteLine(
            $"{trial.Name}: value {trial.Solution.Value} and bound {trial.Solution.LowerBound} contradict the expected {trial.Expected!.Value}."));
        return wrong.Count == 0 ? 0 : 1;
    }

    private static string Reached(IReadOnlyList<Trial> trials) =>
        Figures.Share(trials.Count(trial => trial.Expected?.IsReachedBy(trial.Solution) == true), trials.Count(trial => trial.Expected is not null));

    private static string Proved(IReadOnlyList<Trial> trials) =>
        Figures.Share(trials.Count(trial => trial.Solution.Status == SolutionStatus.Optimal), trials.Count);

    private sealed record Trial(string Name, ExpectedValue? Expected, Solution Solution)
    {
        public double Seconds => Solution.SolveTime.TotalSeconds;
    }
}
