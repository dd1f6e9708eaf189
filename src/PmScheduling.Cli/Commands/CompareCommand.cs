using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var objective = CommonOptions.Objective();
        var timeLimit = CommonOptions.TimeLimit();
        timeLimit.Description = "Give each method this long. Without it, each search stops on a count of work.";
        var seed = CommonOptions.Seed();
        var threads = CommonOptions.Threads();
        var command = new Command("compare", "Run every method that applies, and show what joint planning saves.")
        {
            objective, timeLimit, seed, threads,
        };
        var output = new ResultOutput(command, "Write the comparison to a .json file.", ".json");
        var input = new ProblemInput(command);
        var settings = new MethodSettings(command);
        command.SetAction(parsed =>
        {
            output.Check(parsed, input.Paths(parsed));
            Problem problem = input.Read(parsed, terminal);
            var options = new ComparisonOptions
            {
                Methods = [.. SolveMethod.All.Select(method => settings.Apply(parsed, method))],
                Objective = parsed.GetValue(objective),
                Seed = parsed.GetValue(seed) ?? 1,
                Threads = parsed.GetValue(threads),
                TimeLimit = parsed.GetValue(timeLimit),
            };
            PriceWarnings.Show(terminal, problem, options.Objective);
            MethodComparison comparison = terminal.Search(
                (SolveMethod method) => method.Name,
                (progress, stop) => MethodComparison.Run(problem, options with { Progress = progress }, stop));
            output.Deliver(parsed, terminal, path => ComparisonFile.Write(path, comparison), () => ComparisonFile.ToJson(comparison), () => ComparisonView.Show(terminal, comparison));
            return ExitStatus.Done;
        });
        return command;
    }
}
