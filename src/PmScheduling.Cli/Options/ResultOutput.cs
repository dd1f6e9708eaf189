using System.CommandLine;

namespace PmScheduling.Cli;

/// <summary>The options <c>--out</c> and <c>--json</c>, which say where a command's result goes.</summary>
internal sealed class ResultOutput
{
    private readonly Option<bool> json = new("--json") { Description = "Print only JSON on standard output." };
    private readonly Option<string[]> files;
    private readonly string[] extensions;

    public ResultOutput(Command command, string description, params string[] extensions)
    {
        files = new("--out") { Description = $"{description} May be repeated.", HelpName = "FILE" };
        this.extensions = extensions;
        command.Add(files);
        command.Add(json);
    }

    public string[] Paths(ParseResult parsed) => parsed.GetValue(files) ?? [];

    /// <summary>Refuses a bad <c>--out</c> before the work starts, so that a long search is not lost to it.</summary>
    public void Check(ParseResult parsed, IEnumerable<string> inputs)
    {
        foreach (string path in Paths(parsed))
        {
            string? fault =
                !extensions.Contains(FileType.Of(path)) ? $"the extension picks the format; use one of {string.Join(", ", extensions)}."
                : Directory.Exists(path) ? "this is a folder; give the path of a file."
                : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "its folder does not exist; create it, or choose another path."
                : inputs.Any(input => input.Length > 0 && Path.GetFullPath(input) == Path.GetFullPath(path)) ? "this would replace an input file; choose another name."
                : null;
            if (fault is not null)
            {
                throw new InvalidInputException($"--out {path}", fault);
            }
        }
    }

    public void Show(ParseResult parsed, Terminal terminal, Func<string> toJson, Action showText)
    {
        if (parsed.GetValue(json))
        {
            terminal.Output.Write(toJson());
        }
        else
        {
            showText();
        }
    }
}
