using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>Where a plan goes: the files of <c>--out</c>, then standard output.</summary>
internal sealed class PlanOutput
{
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string[]> files = new("--out") { Description = "Write the plan to a .json file. May be repeated.", HelpName = "FILE" };

    public PlanOutput(Command command)
    {
        command.Add(files);
        command.Add(json);
    }

    public void Check(ParseResult parsed, IEnumerable<string> inputs) => OutputPaths.Check(parsed.GetValue(files) ?? [], inputs, ".json");

    public void Write(ParseResult parsed, Terminal terminal, Solution solution)
    {
        foreach (string path in parsed.GetValue(files) ?? [])
        {
            PlanFile.Write(path, solution);
        }

        if (parsed.GetValue(json))
        {
            terminal.Output.Write(PlanFile.ToJson(solution));
        }
        else
        {
            PlanView.Show(terminal, solution);
        }
    }
}
