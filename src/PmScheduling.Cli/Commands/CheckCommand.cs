using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> json = CommonOptions.Json();
        var command = new Command("check", "Show how each table was read, and the problem or the failure data in a few lines.") { json };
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
                CheckFailures(failures.Read(parsed, lone ?? parsed.GetValue(log), input.ReadOptions(parsed)), parsed.GetValue(json), terminal);
            }
            else
            {
                Imported<Problem>? read = null;
                Problem problem = input.Read(parsed, terminal, imported => read = imported);
                CheckProblem(problem, read, parsed.GetValue(json), terminal);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static void CheckFailures(Imported<FailureData> read, bool asJson, Terminal terminal)
    {
        FailureData data = TableInput.Announce(read, terminal);
        if (asJson)
        {
            terminal.Output.Write(CheckJson.ToText(read.Tables, read.Warnings));
            return;
        }

        ReadingView.Show(read.Tables, terminal);
        FailureDataView.Show(terminal, data);
    }

    // A JSON problem has no tables to show.
    private static void CheckProblem(Problem problem, Imported<Problem>? read, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.Output.Write(CheckJson.ToText(read?.Tables ?? [], read?.Warnings ?? problem.Warnings.Select(warning => warning.Message), problem));
            return;
        }

        ReadingView.Show(read?.Tables ?? [], terminal);
        ProblemView.Show(problem, terminal);
    }
}
