using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>Where a plan goes: the files of <c>--out</c>, then standard output.</summary>
internal sealed class PlanOutput
{
    private static readonly OrderedDictionary<string, Action<string, Solution, ReportOptions>> Writers = new()
    {
        [".json"] = (path, solution, _) => PlanFile.Write(path, solution),
        [".csv"] = (path, solution, _) => PlanCsv.Write(path, solution),
        [".xlsx"] = (path, solution, _) => PlanWorkbook.Write(path, solution),
        [".html"] = PlanReport.Write,
    };

    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string> title = new("--title") { Description = "The heading of the .html report.", HelpName = "TEXT" };
    private readonly Option<string[]> files = new("--out")
    {
        Description = "Write the plan file (.json), a table of steps (.csv, .xlsx) or the report (.html). May be repeated.",
        HelpName = "FILE",
    };

    public PlanOutput(Command command)
    {
        command.Add(files);
        command.Add(title);
        command.Add(json);
    }

    public void Check(ParseResult parsed, IEnumerable<string> inputs)
    {
        string[] paths = parsed.GetValue(files) ?? [];
        OutputPaths.Check(paths, inputs, [.. Writers.Keys]);
        if (parsed.GetValue(title) is not null && !paths.Any(path => OutputPaths.Extension(path) == ".html"))
        {
            throw new InvalidInputException(title.Name, "this is the heading of the report; add --out FILE.html.");
        }
    }

    public void Write(ParseResult parsed, Terminal terminal, Solution solution)
    {
        WriteFiles(parsed.GetValue(files) ?? [], solution, new ReportOptions { Title = parsed.GetValue(title) });
        if (parsed.GetValue(json))
        {
            terminal.Output.Write(PlanFile.ToJson(solution));
        }
        else
        {
            PlanView.Show(terminal, solution);
        }
    }

    // A workbook that is still open in Excel must not cost the other files.
    private static void WriteFiles(string[] paths, Solution solution, ReportOptions report)
    {
        List<InputFault> faults = [];
        foreach (string path in paths)
        {
            try
            {
                Writers[OutputPaths.Extension(path)](path, solution, report);
            }
            catch (InvalidInputException error)
            {
                faults.AddRange(error.Faults);
            }
        }

        if (faults.Count > 0)
        {
            throw new InvalidInputException(faults);
        }
    }
}
