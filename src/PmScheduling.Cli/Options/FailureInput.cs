using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

/// <summary>The options that go with a log or life data: further files, and the data's own words.</summary>
internal sealed class FailureInput
{
    private static readonly Dictionary<string, EventKind?> Kinds = new(StringComparer.OrdinalIgnoreCase)
    {
        ["failure"] = EventKind.Failure,
        ["pm"] = EventKind.Pm,
        ["start"] = EventKind.Start,
        ["end"] = EventKind.End,
        ["censored"] = EventKind.End,
        ["ignore"] = null,
    };

    private readonly Option<string> failures = new("--failures") { Description = "A table in which every row is a failure.", HelpName = "FILE" };
    private readonly Option<string> pms = new("--pms") { Description = "A table in which every row is a PM.", HelpName = "FILE" };
    private readonly Option<string> groups = new("--groups") { Description = "A table of each machine's group or model. Implies --pool.", HelpName = "FILE" };
    private readonly Option<string[]> events = new("--event") { Description = "The data's own words for failure, pm, start, end, censored or ignore. May be repeated.", HelpName = "KIND=WORD,..." };

    public FailureInput(Command command)
    {
        foreach (Option option in (Option[])[failures, pms, groups, events])
        {
            command.Add(option);
        }
    }

    public bool HasGroups(ParseResult parsed) => parsed.GetValue(groups) is not null;

    public IEnumerable<string> Paths(ParseResult parsed) => new[] { parsed.GetValue(failures), parsed.GetValue(pms), parsed.GetValue(groups) }.OfType<string>();

    public Imported<FailureData> Read(ParseResult parsed, string? log, TableOptions options) => FailureTables.ReadFiles(
        new FailureFiles { Log = log, Failures = parsed.GetValue(failures), Pms = parsed.GetValue(pms), Groups = parsed.GetValue(groups) },
        options with { EventWords = ReadWords(parsed) });

    private Dictionary<string, EventKind?> ReadWords(ParseResult parsed)
    {
        Dictionary<string, EventKind?> words = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string left, string right) in TableInput.Pairs(parsed, events))
        {
            // WORD=KIND is as natural as KIND=WORD, and cannot be mistaken for it.
            (string name, string list) = Kinds.ContainsKey(left) ? (left, right) : (right, left);
            if (!Kinds.TryGetValue(name, out EventKind? kind))
            {
                throw new InvalidInputException($"--event {left}={right}", $"\"{left}\" is no kind of event; use one of {string.Join(", ", Kinds.Keys)}.");
            }

            // The whole list is a word too, for words that hold a comma.
            foreach (string word in list.Split(',', StringSplitOptions.TrimEntries).Append(list))
            {
                if (!words.TryAdd(word, kind) && words[word] != kind)
                {
                    throw new InvalidInputException("--event", $"\"{word}\" is given two meanings; keep one.");
                }
            }
        }

        return words;
    }
}
