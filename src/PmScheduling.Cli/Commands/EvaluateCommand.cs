using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

internal static class EvaluateCommand
{
    public static Command Create(Terminal terminal)
    {
        var plan = CommonOptions.Plan();
        var objective = CommonOptions.Objective();
        var command = new Command("evaluate", "Work out the times and the value of a plan, without changing it.") { plan, objective };
        var output = new PlanOutput(command);
        var input = new ProblemInput(command);
        command.SetAction(parsed =>
        {
            output.Check(parsed, input.Paths(parsed));
            Plan given = PlanFile.Read(parsed.GetRequiredValue(plan), input.Read(parsed, terminal), parsed.GetValue(objective));
            PriceWarnings.Show(terminal, given.Problem, given.Objective);
            output.Write(parsed, terminal, Scheduler.Assess(given));
            return ExitStatus.Done;
        });
        return command;
    }
}
