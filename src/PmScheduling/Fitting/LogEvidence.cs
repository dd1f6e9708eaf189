using PmScheduling.Core.Fitting;
using static System.FormattableString;

namespace PmScheduling.Fitting;

/// <summary>Turns a checked event log into each machine's evidence, and notes every assumption on the way.</summary>
internal sealed class LogEvidence(IReadOnlyList<LogEvent> events, FitOptions options, FitNotes notes)
{
    private const double Day = 24;

    // Hours count from a recent midnight, which keeps their rounding far below a second.
    private static readonly DateTime Epoch = new(2020, 1, 1);
    private readonly bool dated = events[0].Date is not null;
    private readonly bool failuresLackTimes = LackTimes(events, EventKind.Failure);
    private readonly bool pmsLackTimes = LackTimes(events, EventKind.Pm);

    public static double TimeOf(LogEvent entry) => entry.Time ?? Hours(entry.Date!.Value);

    public Evidence[] Gather()
    {
        ILookup<string, LogEvent> used = Select().ToLookup(entry => entry.Machine);
        string[] names = [.. events.Select(entry => entry.Machine).Distinct().Order(NameOrder.Instance)];
        History[] histories = Histories(Array.ConvertAll(names, name => Entries(name, [.. used[name]])));
        Evidence[] machines = [.. names.Zip(histories, (name, history) => Describe(name, history, [.. used[name]]))];
        string fix = dated ? $"give {FitSetting.Start.Taking("DATE")} if the machines were new or just maintained then, or add a start event for each" : "add a start event where a machine was new";
        if (machines.All(machine => machine.Age(pmEffect: 1) is null))
        {
            throw new InvalidInputException("log", $"it has no PM, so no machine's age is known at any time; add the PMs, or {fix}.");
        }

        NoteCount(histories.Sum(history => history.OfUnknownAge), $"failures left out because they come before their machine's first PM, at an unknown age (to use them, {fix})");
        NoteCount(histories.Sum(history => history.AtAgeZero), "failures left out because they come at age 0, before any work since a PM or the start");
        if (dated && options.Utilization == 1)
        {
            notes.Add($"ages count every hour of the clock outside repairs and PMs; if the machines also stand idle, give {FitSetting.Utilization}.");
        }

        return machines;
    }

    private static double Hours(DateTime date) => (date - Epoch).TotalHours;

    private static double DayOf(Entry entry) => Math.Floor(entry.Time / Day);

    private static bool LackTimes(IReadOnlyList<LogEvent> log, EventKind kind) =>
        log.Any(entry => entry.Kind == kind) && log.All(entry => entry.Kind != kind || entry.Date?.TimeOfDay == TimeSpan.Zero);

    private static double[] Times(IEnumerable<LogEvent> log, EventKind kind) => [.. log.Where(entry => entry.Kind == kind).Select(TimeOf)];

    private static double[] Durations(LogEvent[] log, EventKind kind) =>
        [.. log.Where(entry => entry.Kind == kind).Select(entry => entry.Duration).OfType<double>().Order()];

    private List<LogEvent> Select()
    {
        List<LogEvent> log = [.. events.Where(entry => !(entry.Date > options.Until) && !(entry.Date < options.Start))];
        NoteCount(events.Count - log.Count, $"events left out because they come before {FitSetting.Start} or after {FitSetting.Until}");
        NoteCount(log.Count(entry => entry.Kind == EventKind.Failure && entry.Date < options.From), $"failures left out because they come before {FitSetting.From}");

        (string, double)[] failures = [.. log.Where(entry => entry.Kind == EventKind.Failure).Select(entry => (entry.Machine, TimeOf(entry)))];
        HashSet<(string, double)> moments = [.. failures];
        NoteCount(failures.Length - moments.Count, $"failures that repeat another's machine and {(failuresLackTimes ? "day" : "time")}, and each count as one more (delete any that are duplicates)");
        (string, double)[] pms = [.. log.Where(entry => entry.Kind == EventKind.Pm).Select(entry => (entry.Machine, TimeOf(entry)))];
        string reset = dated ? "" : " (if the meter is reset at each PM, give running totals instead)";
        NoteCount(pms.Length - pms.Distinct().Count(), $"PMs that repeat another's machine and time, and change no age{reset}");
        bool AtFailure(LogEvent entry) => entry.Kind == EventKind.Pm && moments.Contains((entry.Machine, TimeOf(entry)));
        if (options.SkipPmsAtFailures)
        {
            NoteCount(log.RemoveAll(AtFailure), "PMs left out because they come at the time of a failure");
        }
        else
        {
            NoteCount(log.Count(AtFailure), $"PMs {(failuresLackTimes ? "on the day" : "at the very time")} of a failure, each taken for a PM of its own (if they are only the repairs, give {FitSetting.SkipPmsAtFailures})");
        }

        if (dated && options.From is null && Diagnosis.failuresBeginLate(Times(log, EventKind.Pm), Times(log, EventKind.Failure)))
        {
            DateTime? first = log.Where(entry => entry.Kind == EventKind.Failure).Min(entry => entry.Date);
            notes.Add(Invariant($"the PMs begin long before the first failure, on {first:yyyy-MM-dd}; if failures were not yet recorded, the fit is too hopeful: give {FitSetting.From.Taking("DATE")}."));
        }

        return log;
    }

    private History[] Histories(Entry[][] logs)
    {
        History[] ByTime() => Array.ConvertAll(logs, log => HistoryModule.ofEntries(options.Utilization, isMeter: !dated, log));
        static bool SharesDay(Entry[] log) => log.Where(entry => entry.Kind == EntryKind.Failure).Select(DayOf)
            .Intersect(log.Where(entry => entry.Kind is EntryKind.Pm or EntryKind.Start).Select(DayOf)).Any();

        // Whole days between a PM and each failure are right on average, as long as the order of the two is never in doubt.
        if (failuresLackTimes == pmsLackTimes && !(failuresLackTimes && logs.Any(SharesDay)))
        {
            return ByTime();
        }

        Entry AtNoon(Entry entry) => entry.Kind == EntryKind.Pm && pmsLackTimes ? new Entry(entry.Time + (Day / 2), entry.Kind, entry.Downtime) : entry;
        History[] byDay = Array.ConvertAll(logs, log => HistoryModule.ofDays(options.Utilization, Array.ConvertAll(log, AtNoon)));
        if (!Diagnosis.pmsFollowFailures(byDay[0].Record.HalfDay, ObservationsModule.merge(Array.ConvertAll(byDay, history => VirtualAge.observations(1, history.Record)))))
        {
            notes.Add("the log gives days without times, so each failure counts as at some time on its day, before or after a PM of that day. Ages are known from the day after the first PM.");
            return byDay;
        }

        notes.Add("the log gives days without times, and far more failures fall on the day of a PM than chance explains, so each is taken to have come before that PM; add the times if it did not.");
        foreach (Entry[] log in logs)
        {
            ILookup<double, double> pms = log.Where(entry => entry.Kind == EntryKind.Pm).ToLookup(DayOf, entry => entry.Time);
            foreach ((int place, Entry failure) in log.Index().Where(each => each.Item.Kind == EntryKind.Failure))
            {
                log[place] = new Entry(pms[DayOf(failure)].DefaultIfEmpty(failure.Time).Min(), failure.Kind, failure.Downtime);
            }
        }

        return ByTime();
    }

    private Entry[] Entries(string name, LogEvent[] log)
    {
        List<Entry> entries = [.. log.Select(ToEntry)];
        if (options.Start is { } start)
        {
            entries.Add(new Entry(Hours(start), EntryKind.Start, 0));
        }
        else if (!dated && !options.FromFirstPm && !log.Any(entry => entry.Kind == EventKind.Start))
        {
            if (Diagnosis.beginsLate([.. entries]))
            {
                notes.Add(name, "the log begins long after meter reading 0, so it is used from the first PM on.");
            }
            else
            {
                if (Diagnosis.mayBeginLate([.. entries]))
                {
                    notes.Add(name, $"taken as new at meter reading 0, with no failure before the first row; if the log only begins later, give {FitSetting.FromFirstPm}.");
                }

                entries.Add(new Entry(0, EntryKind.Start, 0));
            }
        }

        if (!log.Any(entry => entry.Kind == EventKind.End))
        {
            if (options.Until is { } until)
            {
                entries.Add(new Entry(Hours(until), EntryKind.End, 0));
            }
            else
            {
                notes.Add(name, $"no end event, so the record and the age stop at the last event; add an end row for today{(dated ? $", or give {FitSetting.Until.Taking("DATE")}" : "")}.");
            }
        }

        if (options.From is { } from)
        {
            // A record that ends before From must not be stretched up to it.
            entries.Add(new Entry(Math.Min(Hours(from), Math.BitIncrement(entries.Select(entry => entry.Time).DefaultIfEmpty().Max())), EntryKind.Watch, 0));
        }

        return [.. entries];
    }

    private Evidence Describe(string name, History history, LogEvent[] log)
    {
        if (history.Record.Cycles.Length == 0)
        {
            notes.Add(name, "no PM or start on record, so the age is unknown; a machine table gives it as 0.");
        }
        else if (options.ImperfectPm && !history.Record.Cycles[0].IsNew)
        {
            notes.Add(name, "the age that the first PM left is unknown, so the cycles before it are taken to have been like those on record.");
        }

        return new Evidence(name, VirtualAge.observations(1, history.Record))
        {
            Record = history.Record,
            PmIntervals = history.PmIntervals,
            PmTimes = Durations(log, EventKind.Pm),
            RepairTimes = Durations(log, EventKind.Failure),
        };
    }

    private Entry ToEntry(LogEvent entry) => new(
        TimeOf(entry),
        entry.Kind switch { EventKind.Failure => EntryKind.Failure, EventKind.Pm => EntryKind.Pm, EventKind.Start => EntryKind.Start, _ => EntryKind.End },
        dated ? entry.Duration ?? 0 : 0);

    private void NoteCount(int count, string what)
    {
        if (count > 0)
        {
            notes.Add(Invariant($"{what}: {count:N0}."));
        }
    }
}
