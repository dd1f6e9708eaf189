using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> json = CommonOptions.Json();
        var save = new Option<string>("--save-profile") { Description = "Write how the tables were read, with the open questions, as a file to edit and give as --profile.", HelpName = "FILE" };
        var command = new Command("check", "Show how each table was read, and the problem or the failure data in a few lines.") { json, save };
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
            else if (hasFailures && input.DataPaths(parsed).Any())
            {
                throw new InvalidInputException("INPUT", "check a problem and failure data in separate runs; name a workbook of failure data with --log FILE.");
            }

            void Save(TableProfile? profile) => SaveProfile(profile, parsed.GetValue(save), input.Tables.ProfilePath(parsed), terminal);
            if (hasFailures)
            {
                Imported<FailureData> read = failures.Read(parsed, lone ?? parsed.GetValue(log), input.ReadOptions(parsed));
                TableInput.Announce(read, terminal);
                Save(read.Profile);
                CheckFailures(read, parsed.GetValue(json), terminal);
            }
            else
            {
                Imported<Problem>? read = null;
                Problem problem = input.Read(parsed, terminal, imported => read = imported);
                Save(read is null ? null : new TableProfile(read.Profile.Parts with { Shifts = input.Hours(parsed) ?? read.Profile.Parts.Shifts }));
                PriceWarnings.Show(terminal, problem, problem.Objective);
                CheckProblem(problem, read, parsed.GetValue(json), terminal);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    // Only the profile that was read by may be replaced, since the new one holds all its answers.
    private static void SaveProfile(TableProfile? profile, string? path, string? oldPath, Terminal terminal)
    {
        if (path is null)
        {
            return;
        }

        if (profile is null || path.Length == 0)
        {
            throw new InvalidInputException("--save-profile", profile is null ? "a profile says how tables are read, and a JSON problem file has none; leave the option out." : "the name is empty; give one such as plant.json.");
        }

        profile.Write(path, mayReplace: oldPath is not null && FileIdentity.AreSame(path, oldPath));
        int open = profile.Parts.Open.Count();
        terminal.Tell($"Wrote {path}. {(open == 0 ? "Give" : $"Answer its {Format.Count(open, "open question")}, and give")} it as --profile {path} from now on.");
    }

    private static void CheckFailures(Imported<FailureData> read, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.Output.Write(CheckJson.ToText(read.Tables, read.Warnings));
            return;
        }

        ReadingView.Show(read.Tables, terminal);
        FailureDataView.Show(terminal, read.Value);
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
