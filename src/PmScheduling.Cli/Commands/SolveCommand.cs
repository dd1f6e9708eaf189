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
            PriceWarnings.Show(terminal, problem, options.Objective);
            Plan? start = parsed.GetValue(initial) is { } path ? ReadInitial(path, problem, terminal) : null;
            options = options with { InitialPlan = start, TimeLimit = Left(parsed.GetValue(timeLimit), clock) };
            Solution solution = terminal.Search<SolveProgress, Solution>(Describe, (progress, stop) => Scheduler.Solve(problem, options with { Progress = progress }, stop));
            output.Write(parsed, terminal, solution);
            if (!output.IsJson(parsed))
            {
                LatenessHint.Show(terminal, solution, options);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    /// <summary>Reading the files counts against the limit.</summary>
    public static TimeSpan? Left(TimeSpan? limit, Stopwatch clock) => limit - clock.Elapsed is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : null;

    public static string Describe(SolveProgress progress) =>
        $"best {Format.Value(progress.Value)}  bound {Format.Value(progress.LowerBound)}  gap {Format.Percent(progress.Gap)}";

    private static Plan ReadInitial(string path, Problem problem, Terminal terminal)
    {
        PlanOutline old = PlanFile.ReadOutline(path);
        HashSet<string> planned = [.. old.Machines.SelectMany(machine => machine.Steps).Select(step => step.JobId).OfType<string>()];
        int kept = problem.Jobs.Count(job => planned.Contains(job.Id));
        if (kept < planned.Count || kept < problem.Jobs.Count)
        {
            terminal.Warn($"{path}: since this plan, {Format.Count(problem.Jobs.Count - kept, "job")} came and {Format.Count(planned.Count - kept)} went; "
                + "the rest is the start. To keep the plan calm too, use pmsched replan.");
        }

        return Replanner.Adapt(problem, old);
    }
}
