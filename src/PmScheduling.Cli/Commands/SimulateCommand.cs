using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var plan = CommonOptions.Plan();
        var runs = CommonOptions.WholeNumber("--runs", "How many times to play the plan (default 100000; fewer on large plans).", least: 1);
        var seed = CommonOptions.Seed();
        var deadline = new Option<string>("--deadline") { Description = "Also give the chance of finishing by this time, or by this date and time.", HelpName = "T" };
        var threads = CommonOptions.Threads();
        var command = new Command("simulate", "Say when a plan will really finish, under random failures.") { plan, runs, seed, deadline, threads };
        var output = new ResultOutput(command, "Write the figures to a .json file.", ".json");
        var input = new ProblemInput(command);
        command.SetAction(parsed =>
        {
            output.Check(parsed, input.Paths(parsed).Append(parsed.GetRequiredValue(plan)));
            Plan given = PlanFile.Read(parsed.GetRequiredValue(plan), input.Read(parsed, terminal), Objective.Makespan);
            double? hours = CommonOptions.ParseNumber(parsed.GetValue(deadline));
            var options = new SimulationOptions
            {
                Runs = parsed.GetValue(runs),
                Seed = parsed.GetValue(seed) ?? 1,
                Deadline = hours,
                DeadlineDate = hours is null ? TableInput.ReadDate(parsed, deadline, input.ReadOptions(parsed)) : null,
                Threads = parsed.GetValue(threads),
            };
            RiskReport report = Simulator.Run(given, options, terminal.Interrupt);
            output.Deliver(parsed, terminal, path => RiskFile.Write(path, report), () => RiskFile.ToJson(report), () => RiskView.Show(terminal, report));
            return ExitStatus.Done;
        });
        return command;
    }
}
