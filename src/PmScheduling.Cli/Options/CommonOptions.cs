using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace PmScheduling.Cli;

/// <summary>Options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    public static Option<string> Plan() => new("--plan") { Description = "A plan: its JSON file, or its .csv or .xlsx table.", HelpName = "PLAN", Required = true };

    public static Option<bool> Json() => new("--json") { Description = "Print only JSON on standard output." };

    public static Option<int?> Seed() => WholeNumber("--seed", "The seed of every random choice (default 1).", least: int.MinValue);

    public static Option<int?> Threads() => WholeNumber("--threads", "The most threads to use (default: one on each core).", least: 1);

    public static Option<TimeSpan?> TimeLimit() => new("--time-limit")
    {
        Description = "Search for this long. Without it, the search stops on a count of work, and a seed repeats exactly.",
        HelpName = "SECONDS",
        CustomParser = result => ReadNumber(result) is >= 0 and <= 1e9 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : Refuse<TimeSpan?>(result, "--time-limit", "a number of seconds from 0 to 1e9, such as 2.5"),
    };

    public static Option<Objective?> Objective()
    {
        string names = string.Join(", ", Enum.GetValues<Objective>().Select(ObjectiveNames.ToName));
        return new("--objective")
        {
            Description = $"What to minimise: {names}. For a running plant, choose mean-cost: it allows for random failures and the wear left behind, and needs no prices.",
            HelpName = "O",
            CustomParser = result =>
            {
                try
                {
                    return ObjectiveNames.Parse(result.Tokens[0].Value);
                }
                catch (InvalidInputException)
                {
                    return Refuse<Objective?>(result, "--objective", $"one of {names}");
                }
            },
        };
    }

    public static Option<int?> WholeNumber(string name, string description, int least, int most = int.MaxValue) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
            ? number
            : Refuse<int?>(result, name, $"a whole number from {least} to {most}"),
    };

    public static Option<double?> Number(string name, string description, string helpName) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result => ReadNumber(result) ?? Refuse<double?>(result, name, "a finite number, such as 2.5"),
    };

    public static Option<double?> Amount(string name, string description, string helpName, double most = 1e15) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result => ReadNumber(result) is >= 0 and var number && number <= most
            ? number
            : Refuse<double?>(result, name, FormattableString.Invariant($"a number from 0 to {most:g6}, such as 2.5")),
    };

    // No thousands separators: "1,5" must not pass as 15.
    public static double? ParseNumber(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    private static double? ReadNumber(ArgumentResult result) => ParseNumber(result.Tokens[0].Value);

    private static T? Refuse<T>(ArgumentResult result, string name, string expected)
    {
        result.AddError($"{name} is \"{result.Tokens[0].Value}\", but must be {expected}.");
        return default;
    }
}
