using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The INPUT of a scheduling command.</summary>
internal sealed class ProblemInput
{
    private readonly Argument<string> file = new("INPUT") { Description = "A JSON problem file." };

    public ProblemInput(Command command) => command.Add(file);

    public Problem Read(ParseResult parsed, Terminal terminal) => ProblemFile.Read(parsed.GetRequiredValue(file));

    /// <summary>The files that <see cref="Read"/> opens, which no output may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) => [parsed.GetRequiredValue(file)];
}
