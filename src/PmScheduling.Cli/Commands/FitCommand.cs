using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("fit", "Estimate each machine's wear from a maintenance log or from life data.");
        var output = new ResultOutput(command, "Write a machine table (.csv, .xlsx) for solve, or the whole fit (.json).", ".csv", ".xlsx", ".json");
        var input = new FitInput(command);
        command.SetAction(parsed =>
        {
            output.Check(parsed, input.Paths(parsed));
            (FailureData data, FitOptions options) = input.Read(parsed, terminal);
            FitReport report;
            using (var progress = new ProgressLine<FitProgress>(terminal, news => $"fitted {Format.Count(news.Done)} of {Format.Count(news.Total, "machine")}"))
            {
                report = Fitter.Fit(data, options with { Progress = progress });
            }

            foreach (string note in report.Notes)
            {
                terminal.Warn(note);
            }

            output.Deliver(parsed, terminal, path => FitFile.Write(path, report), () => FitFile.ToJson(report), () => FitView.Show(terminal, report, isLog: data.Events.Count > 0));
            return ExitStatus.Done;
        });
        return command;
    }
}
