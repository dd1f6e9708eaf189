using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        var json = CommonOptions.Json();
        var files = new Option<string[]>("--out") { Description = "Write a machine table (.csv, .xlsx) for solve, or the whole fit (.json). May be repeated.", HelpName = "FILE" };
        var command = new Command("fit", "Estimate each machine's wear from a maintenance log or from life data.") { files, json };
        var input = new FitInput(command);
        command.SetAction(parsed =>
        {
            string[] outputs = parsed.GetValue(files) ?? [];
            OutputPaths.Check(outputs, input.Paths(parsed), ".csv", ".xlsx", ".json");
            (FailureData data, FitOptions options) = input.Read(parsed, terminal);
            FitReport report = Fitter.Fit(data, options);
            foreach (string note in report.Notes)
            {
                terminal.Warn(note);
            }

            // Machine tables go first: they alone can be refused, and then nothing should have been written.
            foreach (string path in outputs.OrderBy(path => OutputPaths.Extension(path) == ".json"))
            {
                FitFile.Write(path, report);
            }

            if (parsed.GetValue(json))
            {
                terminal.Output.Write(FitFile.ToJson(report));
            }
            else
            {
                FitView.Show(terminal, report, isLog: data.Events.Count > 0);
            }

            return ExitStatus.Done;
        });
        return command;
    }
}
