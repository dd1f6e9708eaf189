using System.CommandLine;
using System.Diagnostics;

namespace PmScheduling.Benchmarks;

/// <summary>How soon there is a plan, how it then improves, and what it gains on <c>separate</c>.</summary>
internal static class ProgressBenchmark
{
    public static Command Create()
    {
        var problems = new Argument<string[]>("PROBLEM") { Description = "A problem file, or a family such as lines:20000x100.", Arity = ArgumentArity.OneOrMore };
        var objective = new Option<string>("--objective") { Description = "What to minimise.", DefaultValueFactory = _ => "total-tardiness" };
        var longer = new Option<double?>("--long-run") { Description = "Also solve for this many seconds, to see what is left to gain." };
        var peer = new Option<double?>("--cpsat-seconds") { Description = "Also run CP-SAT for this long on the problem's own objective, where there is no wear and no calendar." };
        var command = new Command("progress", "Follow a solve from its first plan to its last.") { problems, objective, longer, peer };
        var run = new RunOptions(command, defaultSeconds: 20, defaultSeeds: 1);
        command.SetAction(parsed =>
        {
            SolveOptions options = run.Announce(parsed) with { Objective = ObjectiveNames.Parse(parsed.GetRequiredValue(objective)) };
            var table = new MarkdownTable(
                "Problem", "separate", "First plan at", "First plan", "At a quarter", "At half", "At the limit", "Its mean", "Proved gap", "The long run", "Above it", "CP-SAT", "Peak memory so far");
            foreach (Instance instance in parsed.GetRequiredValue(problems).SelectMany(name => Instance.Load(name, run.Seeds(parsed).Length)))
            {
                table.Row(Follow(instance, options, parsed.GetValue(longer), parsed.GetValue(peer)));
            }
        });
        return command;
    }

    private static string[] Follow(Instance instance, SolveOptions options, double? longer, double? peerSeconds)
    {
        var trace = new Trace();
        Solution found = Scheduler.Solve(instance.Problem, options with { Progress = trace });
        using var process = Process.GetCurrentProcess();
        long peak = process.PeakWorkingSet64;
        double first = trace.SecondsToReach(double.MaxValue);
        double limit = options.TimeLimit!.Value.TotalSeconds;
        double? best = longer is { } seconds ? Scheduler.Solve(instance.Problem, options with { Seed = 2, TimeLimit = TimeSpan.FromSeconds(seconds) }).Value : null;
        return
        [
            instance.Name,
            Figures.Value(Scheduler.Solve(instance.Problem, options with { Method = SolveMethod.Separate }).Value),
            Figures.Seconds(first),
            .. new[] { first, limit / 4, limit / 2 }.Select(time => Figures.Value(trace.ValueAt(time))),
            Figures.Value(found.Value),
            Figures.Value(found.Plan.MeanValue),
            Figures.Percent(found.Gap),
            Figures.Value(best),
            Figures.Percent(best is { } value ? Figures.Excess(found.Value, value) : null),
            Figures.Value(peerSeconds is { } allowed ? IntervalModel.Solve(instance.Problem, new CpSatBudget(allowed, options.Threads!.Value)) : null),
            Figures.Megabytes(peak),
        ];
    }
}
