using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Fitting;

namespace PmScheduling.Cli;

/// <summary>The data of <c>fit</c>, and the options that say how to take them.</summary>
internal sealed class FitInput
{
    private readonly Argument<string?> file = new("FILE")
    {
        Description = "An event log (machine, time, event, duration) or life data (time, failed, count): CSV, TSV or .xlsx.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> pool = new("--pool") { Description = "Fit like machines together: all of them, or those of each group." };
    private readonly Option<bool> imperfectPm = new("--imperfect-pm") { Description = "Estimate from a log what share of the age a PM takes away, and test whether it is all." };
    private readonly Option<double?> pmTime = CommonOptions.Number("--pm-time", "The PM time of machines for which the data give none.", "HOURS");
    private readonly Option<double?> repairTime = CommonOptions.Number("--repair-time", "The mean repair time of machines for which the data give none.", "HOURS");
    private readonly Option<double?> confidence = CommonOptions.Number("--confidence", "The level of the intervals (default 0.95).", "LEVEL");
    private readonly Option<bool> fromFirstPm = new("--from-first-pm") { Description = "The log does not go back to meter reading 0: use it from each machine's first PM on." };
    private readonly Option<bool> skipPms = new("--skip-pms-at-failures") { Description = "Take a PM at the very time of a failure for its repair, and leave it out." };
    private readonly Option<string> start = TableInput.Date("--start", "Dated log: when every machine was new or as good as new.");
    private readonly Option<string> from = TableInput.Date("--from", "Dated log: when the recording of failures began.");
    private readonly Option<string> until = TableInput.Date("--until", "Dated log: when it ends.");
    private readonly Option<double?> utilization = CommonOptions.Number("--utilization", "Dated log: the share of its uptime in which a machine works (default 1).", "SHARE");
    private readonly FailureInput data;
    private readonly TableInput tables;

    public FitInput(Command command)
    {
        command.Add(file);
        data = new FailureInput(command);
        foreach (Option option in (Option[])[pool, imperfectPm, pmTime, repairTime, confidence, fromFirstPm, skipPms, start, from, until, utilization])
        {
            command.Add(option);
        }

        tables = new TableInput(command);
    }

    public IEnumerable<string> Paths(ParseResult parsed) => data.Paths(parsed).Append(parsed.GetValue(file)).Append(tables.ProfilePath(parsed)).OfType<string>();

    public (FailureData Data, FitOptions Options) Read(ParseResult parsed, Terminal terminal)
    {
        TableOptions reading = tables.Read(parsed);
        var options = new FitOptions
        {
            Pool = parsed.GetValue(pool) || data.HasGroups(parsed),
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
        return (TableInput.Announce(data.Read(parsed, parsed.GetValue(file), reading with { Start = options.Start }), terminal), options);
    }
}
