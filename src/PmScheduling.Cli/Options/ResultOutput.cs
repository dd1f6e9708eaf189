using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The options <c>--out</c> and <c>--json</c>, which say where a command's result goes.</summary>
internal sealed class ResultOutput
{
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string[]> files;
    private readonly string[] extensions;

    public ResultOutput(Command command, string description, params string[] extensions)
    {
        files = new("--out") { Description = $"{description} May be repeated.", HelpName = "FILE" };
        this.extensions = extensions;
        command.Add(files);
        command.Add(json);
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(json);

    public string[] Paths(ParseResult parsed) => parsed.GetValue(files) ?? [];

    /// <summary>Refuses a bad <c>--out</c> before the work starts, so that a long search is not lost to it.</summary>
    public void Check(ParseResult parsed, IEnumerable<string> inputs)
    {
        List<InputFault> faults = ForEachPath(parsed, path =>
        {
            if (!extensions.Contains(FileType.Of(path)))
            {
                throw new InvalidInputException(path, $"the extension picks the format; use one of {string.Join(", ", extensions)}.");
            }

            OutputFile.Check(path, inputs);
        });
        if (faults.Count > 0)
        {
            throw new InvalidInputException(faults.Select(fault => fault with { Item = $"{files.Name} {fault.Item}" }));
        }
    }

    /// <summary>Writes each file and shows the result. A file that fails costs neither the others nor the display, and is reported last.</summary>
    public void Deliver(ParseResult parsed, Terminal terminal, Action<string> write, Func<string> toJson, Action showText)
    {
        List<InputFault> faults = ForEachPath(parsed, write);
        if (parsed.GetValue(json))
        {
            terminal.Output.Write(toJson());
        }
        else
        {
            showText();
        }

        terminal.Output.Flush();
        if (faults.Count > 0)
        {
            throw new InvalidInputException(faults.Distinct());
        }
    }

    private List<InputFault> ForEachPath(ParseResult parsed, Action<string> act)
    {
        List<InputFault> faults = [];
        foreach (string path in Paths(parsed))
        {
            try
            {
                act(path);
            }
            catch (InvalidInputException error)
            {
                faults.AddRange(error.Faults);
            }
        }

        return faults;
    }
}
