using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>Where a plan goes: the files of <c>--out</c>, then standard output.</summary>
internal sealed class PlanOutput
{
    private static readonly OrderedDictionary<string, Action<string, Solution>> Writers = new()
    {
        [".json"] = PlanFile.Write,
        [".csv"] = PlanCsv.Write,
        [".xlsx"] = PlanWorkbook.Write,
        [".html"] = (path, solution) => PlanReport.Write(path, solution),
    };

    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string[]> files = new("--out")
    {
        Description = "Write the plan file (.json), a table of steps (.csv, .xlsx) or the report (.html). May be repeated.",
        HelpName = "FILE",
    };

    public PlanOutput(Command command)
    {
        command.Add(files);
        command.Add(json);
    }

    public void Check(ParseResult parsed, IEnumerable<string> inputs) => OutputPaths.Check(parsed.GetValue(files) ?? [], inputs, [.. Writers.Keys]);

    public void Write(ParseResult parsed, Terminal terminal, Solution solution)
    {
        WriteFiles(parsed.GetValue(files) ?? [], solution);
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
    private static void WriteFiles(string[] paths, Solution solution)
    {
        List<InputFault> faults = [];
        foreach (string path in paths)
        {
            try
            {
                Writers[OutputPaths.Extension(path)](path, solution);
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
