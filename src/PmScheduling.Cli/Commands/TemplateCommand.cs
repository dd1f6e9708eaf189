using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

internal static class TemplateCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The .xlsx file to create." };
        var command = new Command("template", "Write a workbook to fill in, with help and an example.") { file };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            if (FileType.Of(path) != ".xlsx")
            {
                throw new InvalidInputException(path, "the template is an Excel workbook; give a name that ends in .xlsx.");
            }

            ProblemTemplate.Write(path);
            terminal.Line($"Wrote {path}. Replace its example with your shop; the sheet \"help\" explains each column.");
            terminal.Line($"Then run pmsched check {path}, and pmsched solve {path}.");
            return ExitStatus.Done;
        });
        return command;
    }
}
