using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Show how each table was read, and the problem or the failure data in a few lines.");
        var input = new ProblemInput(command);
        var log = new Option<string>("--log") { Description = "An event log or life data, as fit reads it. A CSV or TSV file on its own is one too.", HelpName = "FILE" };
        command.Add(log);
        var failures = new FailureInput(command);
        command.SetAction(parsed =>
        {
            string? lone = parsed.GetValue(log) is null && input.LoneFile(parsed) is { } path && FileType.Of(path) is ".csv" or ".tsv" or ".txt" ? path : null;
            bool hasFailures = (lone ?? parsed.GetValue(log)) is not null || failures.Paths(parsed).Any();
            if (lone is not null)
            {
                terminal.Warn($"{lone}: a table on its own is read as a log or life data; to check an order list, give --jobs FILE --machines FILE.");
            }
            else if (hasFailures && input.Paths(parsed).Any())
            {
                throw new InvalidInputException("INPUT", "check a problem and failure data in separate runs; name a workbook of failure data with --log FILE.");
            }

            if (hasFailures)
            {
                Imported<FailureData> data = failures.Read(parsed, lone ?? parsed.GetValue(log), input.ReadOptions(parsed));
                ReadingView.Show(data.Tables, terminal);
                FailureDataView.Show(terminal, TableInput.Announce(data, terminal));
            }
            else
            {
                ProblemView.Show(input.Read(parsed, terminal, tables => ReadingView.Show(tables, terminal)), terminal);
            }

            return ExitStatus.Done;
        });
        return command;
    }
}
