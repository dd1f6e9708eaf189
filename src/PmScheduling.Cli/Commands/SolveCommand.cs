using System.CommandLine;
using System.Diagnostics;
using PmScheduling.Files;

namespace PmScheduling.Cli;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var objective = CommonOptions.Objective();
        var timeLimit = CommonOptions.TimeLimit();
        var seed = CommonOptions.Seed();
        var threads = CommonOptions.Threads();
        var initial = new Option<string>("--initial") { Description = "Start from this plan file; the result is never worse.", HelpName = "PLAN" };
        var command = new Command("solve", "Plan the jobs and the maintenance.") { objective, timeLimit, seed, threads, initial };
        var output = new PlanOutput(command);
        var input = new ProblemInput(command);
        var method = new MethodOptions(command);
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            output.Check(parsed, input.Paths(parsed));
            var options = new SolveOptions
            {
                Objective = parsed.GetValue(objective),
                Method = method.Read(parsed),
                Seed = parsed.GetValue(seed) ?? 1,
                Threads = parsed.GetValue(threads),
            };
            Problem problem = input.Read(parsed, terminal);
            Plan? start = parsed.GetValue(initial) is { } path ? PlanFile.Read(path, problem, Objective.Makespan) : null;

            // Reading the files counts against the limit.
            TimeSpan? left = parsed.GetValue(timeLimit) - clock.Elapsed;
            options = options with { InitialPlan = start, TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left };
            Solution solution = terminal.Search<SolveProgress, Solution>(Describe, (progress, stop) => Scheduler.Solve(problem, options with { Progress = progress }, stop));
            output.Write(parsed, terminal, solution);
            return ExitStatus.Done;
        });
        return command;
    }

    private static string Describe(SolveProgress progress) =>
        $"best {Format.Value(progress.Value)}  bound {Format.Value(progress.LowerBound)}  gap {Format.Percent(progress.Gap)}";
}
