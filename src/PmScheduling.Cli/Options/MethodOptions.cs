using System.CommandLine;

namespace PmScheduling.Cli;

/// <summary>The choice of scheduling method.</summary>
internal sealed class MethodOptions
{
    private readonly Option<string> method = new("--method") { Description = "The method (default auto).", HelpName = "M" };

    public MethodOptions(Command command) => command.Add(method);

    public SolveMethod Read(ParseResult parsed) => parsed.GetValue(method) switch
    {
        null or "auto" => SolveMethod.Auto,
        var name => throw new InvalidInputException("--method", $"\"{name}\" is unknown; use auto."),
    };
}
