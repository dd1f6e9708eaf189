using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

/// <summary>The data of <c>fit</c>, and the options that say how to take them.</summary>
internal sealed class FitInput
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

    private readonly Argument<string?> file = new("FILE")
    {
        Description = "An event log (machine, time, event, duration) or life data (time, failed, count): CSV, TSV or .xlsx.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> pool = new("--pool") { Description = "Fit like machines together: all of them, or those of each group." };
    private readonly Option<bool> imperfectPm = new("--imperfect-pm") { Description = "Estimate from a log what share of the age a PM takes away, and test whether it is all." };
    private readonly Option<string> failures = new("--failures") { Description = "A table in which every row is a failure.", HelpName = "FILE" };
    private readonly Option<string> pms = new("--pms") { Description = "A table in which every row is a PM.", HelpName = "FILE" };
    private readonly Option<string> groups = new("--groups") { Description = "A table of each machine's group or model. Implies --pool.", HelpName = "FILE" };
    private readonly Option<string[]> events = new("--event") { Description = "The data's own words for failure, pm, start, end, censored or ignore. May be repeated.", HelpName = "KIND=WORD,..." };
    private readonly Option<double?> pmTime = CommonOptions.Number("--pm-time", "The PM time of machines for which the data give none.", "HOURS");
    private readonly Option<double?> repairTime = CommonOptions.Number("--repair-time", "The mean repair time of machines for which the data give none.", "HOURS");
    private readonly Option<double?> confidence = CommonOptions.Number("--confidence", "The level of the intervals (default 0.95).", "LEVEL");
    private readonly Option<bool> fromFirstPm = new("--from-first-pm") { Description = "The log does not go back to meter reading 0: use it from each machine's first PM on." };
    private readonly Option<bool> skipPms = new("--skip-pms-at-failures") { Description = "Take a PM at the very time of a failure for its repair, and leave it out." };
    private readonly Option<string> start = TableInput.Date("--start", "Dated log: when every machine was new or as good as new.");
    private readonly Option<string> from = TableInput.Date("--from", "Dated log: when the recording of failures began.");
    private readonly Option<string> until = TableInput.Date("--until", "Dated log: when it ends.");
    private readonly Option<double?> utilization = CommonOptions.Number("--utilization", "Dated log: the share of its uptime in which a machine works (default 1).", "SHARE");
    private readonly TableInput tables;

    public FitInput(Command command)
    {
        command.Add(file);
        foreach (Option option in (Option[])[pool, imperfectPm, failures, pms, groups, events, pmTime, repairTime, confidence, fromFirstPm, skipPms, start, from, until, utilization])
        {
            command.Add(option);
        }

        tables = new TableInput(command);
    }

    public IEnumerable<string> Paths(ParseResult parsed) =>
        new[] { parsed.GetValue(file), parsed.GetValue(failures), parsed.GetValue(pms), parsed.GetValue(groups) }.OfType<string>();

    public (FailureData Data, FitOptions Options) Read(ParseResult parsed, Terminal terminal)
    {
        TableOptions reading = tables.Read(parsed) with { EventWords = ReadWords(parsed) };
        var options = new FitOptions
        {
            Pool = parsed.GetValue(pool) || parsed.GetValue(groups) is not null,
            ImperfectPm = parsed.GetValue(imperfectPm),
            PmTime = parsed.GetValue(pmTime),
            RepairTime = parsed.GetValue(repairTime),
            Confidence = parsed.GetValue(confidence) ?? 0.95,
            FromFirstPm = parsed.GetValue(fromFirstPm),
            SkipPmsAtFailures = parsed.GetValue(skipPms),
            Start = TableInput.ReadDate(parsed, start, reading),
            From = TableInput.ReadDate(parsed, from, reading),
            Until = TableInput.ReadDate(parsed, until, reading),
            Utilization = parsed.GetValue(utilization) ?? 1,
        };
        var files = new FailureFiles { Log = parsed.GetValue(file), Failures = parsed.GetValue(failures), Pms = parsed.GetValue(pms), Groups = parsed.GetValue(groups) };
        return (TableInput.Announce(FailureTables.ReadFiles(files, reading with { Start = options.Start }), terminal), options);
    }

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
