using System.CommandLine;

namespace PmScheduling.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Show how each table was read, and the problem in a few lines.");
        var input = new ProblemInput(command);
        command.SetAction(parsed =>
        {
            Problem problem = input.Read(parsed, terminal, tables => ReadingView.Show(tables, terminal));
            ProblemView.Show(problem, terminal);
            return ExitStatus.Done;
        });
        return command;
    }
}
