using System.CommandLine;

namespace PmScheduling.Cli;

/// <summary>The choice of scheduling method, and its settings.</summary>
internal sealed class MethodOptions
{
    private readonly Option<string> method = new("--method")
    {
        Description = $"The method (default auto): {string.Join(", ", SolveMethod.All.Select(each => each.Name))}.",
        HelpName = "M",
    };

    private readonly MethodSettings settings;

    public MethodOptions(Command command)
    {
        command.Add(method);
        settings = new MethodSettings(command);
    }

    public SolveMethod Read(ParseResult parsed)
    {
        SolveMethod chosen = parsed.GetValue(method) is { } name ? SolveMethod.Parse(name) : SolveMethod.Auto;
        settings.RefuseOthers(parsed, chosen);
        return settings.Apply(parsed, chosen);
    }
}
