using System.CommandLine;
using System.Diagnostics;
using PmScheduling.Files;

namespace PmScheduling.Cli;

internal static class ReplanCommand
{
    public static Command Create(Terminal terminal)
    {
        var plan = CommonOptions.Plan();
        var freeze = CommonOptions.Amount("--freeze", "Keep the steps that the old plan starts within this time from now.", "HOURS");
        var tolerance = CommonOptions.Amount("--tolerance", "How much worse than the best plan a calmer one may be (default 1).", "PERCENT", most: 1000);
        var elapsed = CommonOptions.Amount("--elapsed", "The time since the old plan's time 0 (default: from the two start dates).", "T");
        var objective = CommonOptions.Objective();
        var timeLimit = CommonOptions.TimeLimit();
        var seed = CommonOptions.Seed();
        var threads = CommonOptions.Threads();
        var command = new Command("replan", "Plan again for the shop as it stands now, and change the old plan as little as possible.")
        {
            plan, freeze, tolerance, elapsed, objective, timeLimit, seed, threads,
        };
        var output = new PlanOutput(command);
        var input = new ProblemInput(command);
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            output.Check(parsed, input.Paths(parsed));
            Problem problem = input.Read(parsed, terminal);
            PlanOutline old = PlanFile.ReadOutline(parsed.GetRequiredValue(plan));
            Objective chosen = parsed.GetValue(objective) ?? ObjectiveOf(problem, old);
            PriceWarnings.Show(terminal, problem, chosen);
            Replan replan = terminal.Search<SolveProgress, Replan>(SolveCommand.Describe, (progress, stop) => Replanner.Run(
                problem,
                old,
                new ReplanOptions
                {
                    Elapsed = parsed.GetValue(elapsed),
                    Freeze = parsed.GetValue(freeze) ?? 0,
                    Tolerance = (parsed.GetValue(tolerance) ?? 1) / 100,
                    Solving = new SolveOptions
                    {
                        Objective = chosen,
                        TimeLimit = SolveCommand.Left(parsed.GetValue(timeLimit), clock),
                        Seed = parsed.GetValue(seed) ?? 1,
                        Threads = parsed.GetValue(threads),
                        Progress = progress,
                    },
                },
                stop));
            if (parsed.GetValue(elapsed) is null && (problem.Start is null || old.Start is null) && replan.Changes.Gone.Count > 0)
            {
                terminal.Warn("without two start dates, no time is taken to have passed since the old plan; if some has, give --elapsed.");
            }

            // The readable output has the notes among the changes.
            foreach (string note in replan.Changes.Released.Concat(output.IsJson(parsed) ? replan.Changes.Notes : []))
            {
                terminal.Warn(note);
            }

            output.Write(parsed, terminal, replan);
            return ExitStatus.Done;
        });
        return command;
    }

    // Tables name no objective, and so read as makespan. Yesterday's choice then still holds.
    private static Objective ObjectiveOf(Problem problem, PlanOutline old) =>
        problem.Objective == Objective.Makespan ? old.Objective ?? problem.Objective : problem.Objective;
}
