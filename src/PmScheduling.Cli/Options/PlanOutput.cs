using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>Where a plan goes: the files of <c>--out</c>, then standard output.</summary>
internal sealed class PlanOutput
{
    public static readonly OrderedDictionary<string, Action<string, Solution, ReportOptions>> Writers = new()
    {
        [".json"] = (path, solution, _) => PlanFile.Write(path, solution),
        [".csv"] = (path, solution, _) => PlanCsv.Write(path, solution),
        [".xlsx"] = (path, solution, options) => PlanWorkbook.Write(path, solution, options.Changes),
        [".html"] = PlanReport.Write,
    };

    private readonly Option<string> title = new("--title") { Description = "The heading of the .html report.", HelpName = "TEXT" };
    private readonly ResultOutput output;

    public PlanOutput(Command command)
    {
        output = new ResultOutput(command, "Write the plan file (.json), a table of steps (.csv, .xlsx) or the report (.html).", [.. Writers.Keys]);
        command.Add(title);
    }

    public bool IsJson(ParseResult parsed) => output.IsJson(parsed);

    public void Check(ParseResult parsed, IEnumerable<string> inputs)
    {
        output.Check(parsed, inputs);
        if (parsed.GetValue(title) is not null && !output.Paths(parsed).Any(path => FileType.Of(path) == ".html"))
        {
            throw new InvalidInputException(title.Name, "this is the heading of the report; add --out FILE.html.");
        }
    }

    public void Write(ParseResult parsed, Terminal terminal, Solution solution) => output.Deliver(
        parsed,
        terminal,
        path => Writers[FileType.Of(path)](path, solution, new ReportOptions { Title = parsed.GetValue(title) }),
        () => PlanFile.ToJson(solution),
        () => PlanView.Show(terminal, solution));

    public void Write(ParseResult parsed, Terminal terminal, Replan replan) => output.Deliver(
        parsed,
        terminal,
        path =>
        {
            if (FileType.Of(path) == ".json")
            {
                ReplanFile.Write(path, replan);
            }
            else
            {
                Writers[FileType.Of(path)](path, replan.Solution, new ReportOptions { Title = parsed.GetValue(title), Changes = replan.Changes });
            }
        },
        () => ReplanFile.ToJson(replan),
        () =>
        {
            PlanView.Show(terminal, replan.Solution);
            ChangesView.Show(terminal, replan);
        });
}
