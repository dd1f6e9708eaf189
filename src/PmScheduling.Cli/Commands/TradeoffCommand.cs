using System.CommandLine;
using System.Diagnostics;
using PmScheduling.Files;
using static System.FormattableString;

namespace PmScheduling.Cli;

internal static class TradeoffCommand
{
    public static Command Create(Terminal terminal)
    {
        var against = new Option<string>("--against") { Description = "What money may buy less of (default makespan)." };
        against.AcceptOnlyFromAmong(Objective.Makespan.ToName(), Objective.TotalTardiness.ToName());
        var points = CommonOptions.WholeNumber("--points", "The most plans to show (default 8).", least: 2, most: 100);
        var plans = new Option<string>("--plans")
        {
            Description = "Save each plan under this name with its number: plan.json gives plan-1.json, plan-2.json and so on. Also .csv, .xlsx or .html.",
            HelpName = "FILE",
        };
        var timeLimit = CommonOptions.TimeLimit();
        var seed = CommonOptions.Seed();
        var threads = CommonOptions.Threads();
        var command = new Command("tradeoff", "Show what it costs to finish sooner, or to be less late.") { against, points, plans, timeLimit, seed, threads };
        var output = new ResultOutput(command, "Write the points with their plans (.json), or a chart (.html).", ".json", ".html");
        var input = new ProblemInput(command);
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            var options = new TradeoffOptions
            {
                Against = parsed.GetValue(against) is { } name ? ObjectiveNames.Parse(name) : Objective.Makespan,
                Seed = parsed.GetValue(seed) ?? 1,
                Threads = parsed.GetValue(threads),
            };
            options = options with { MaxPoints = parsed.GetValue(points) ?? options.MaxPoints };
            string[] paths = parsed.GetValue(plans) is { } pattern ? Numbered(pattern, options.MaxPoints) : [];
            output.Check(parsed, input.Paths(parsed));
            Array.ForEach(paths, path => OutputFile.Check(path, input.Paths(parsed)));
            Problem problem = input.Read(parsed, terminal);
            options = options with { TimeLimit = SolveCommand.Left(parsed.GetValue(timeLimit), clock) };
            Tradeoff tradeoff = terminal.Search<string, Tradeoff>(
                news => news,
                (progress, stop) => Tradeoff.Run(problem, options with { Progress = new PointCount(progress) }, stop));
            try
            {
                output.Deliver(parsed, terminal, path => Write(path, tradeoff), () => TradeoffFile.ToJson(tradeoff), () => TradeoffView.Show(terminal, tradeoff));
            }
            finally
            {
                SavePlans(terminal, tradeoff, paths);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static string[] Numbered(string pattern, int count) => PlanOutput.Writers.ContainsKey(FileType.Of(pattern))
        ? [.. Enumerable.Range(1, count).Select(number => Invariant($"{Path.ChangeExtension(pattern, null)}-{number}{Path.GetExtension(pattern)}"))]
        : throw new InvalidInputException($"--plans {pattern}", $"the extension picks the format; use one of {string.Join(", ", PlanOutput.Writers.Keys)}.");

    private static void Write(string path, Tradeoff tradeoff) =>
        (FileType.Of(path) == ".html" ? TradeoffReport.Write : (Action<string, Tradeoff>)TradeoffFile.Write)(path, tradeoff);

    private static void SavePlans(Terminal terminal, Tradeoff tradeoff, string[] paths)
    {
        foreach ((TradeoffPoint point, string path) in tradeoff.Points.Zip(paths))
        {
            PlanOutput.Writers[FileType.Of(path)](path, point.Solution, new ReportOptions());
        }

        if (paths.Skip(tradeoff.Points.Count).FirstOrDefault(File.Exists) is { } stale)
        {
            terminal.Warn($"{stale} is not from this run, which has {Format.Count(tradeoff.Points.Count, "plan")}.");
        }
    }

    private sealed class PointCount(IProgress<string> line) : IProgress<int>
    {
        public void Report(int value) => line.Report($"{Format.Count(value, "plan")} so far");
    }
}
