using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>The time limit, seeds and threads of a benchmark.</summary>
internal sealed class RunOptions
{
    private readonly Option<double> timeLimit = new("--time-limit") { Description = "Seconds for each of our solves." };
    private readonly Option<int> seeds = new("--seeds") { Description = "Run seeds 1 to this number." };
    private readonly Option<int> threads =
        new("--threads") { Description = "Threads for each solver.", DefaultValueFactory = _ => Environment.ProcessorCount };

    public RunOptions(Command command, double defaultSeconds, int defaultSeeds)
    {
        timeLimit.DefaultValueFactory = _ => defaultSeconds;
        seeds.DefaultValueFactory = _ => defaultSeeds;
        command.Add(timeLimit);
        command.Add(seeds);
        command.Add(threads);
    }

    public static Option<string[]> List(string name, string description, params string[] usual) =>
        new(name) { Description = description, AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => usual };

    public int[] Seeds(ParseResult parsed) => parsed.GetValue(seeds) is > 0 and var count
        ? [.. Enumerable.Range(1, count)]
        : throw new InvalidInputException("--seeds", "it must be 1 or more.");

    /// <summary>Reads the options, and prints them with the platform, as the caption of the tables that follow.</summary>
    public SolveOptions Announce(ParseResult parsed)
    {
        Console.WriteLine(
            $"Time limit {parsed.GetValue(timeLimit)} s, seeds 1 to {parsed.GetValue(seeds)}, "
            + $"{parsed.GetValue(threads)} threads on {Environment.ProcessorCount} cores, .NET {Environment.Version}.");
        return new SolveOptions { TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)), Threads = parsed.GetValue(threads) };
    }
}
