using static System.FormattableString;

namespace PmScheduling.Fitting;

internal static class FitValidator
{
    public static void Check(FailureData data, FitOptions options)
    {
        var faults = new FaultList();
        CheckRanges(faults, options);
        bool dated = data.Events is [{ Date: not null }, ..];
        if (!dated && ((options.Start ?? options.From ?? options.Until) is not null || options.Utilization != 1))
        {
            faults.Add("options", null, $"{FitSetting.Start}, {FitSetting.From}, {FitSetting.Until} and {FitSetting.Utilization} are for a log with dates, and these data have none; leave them out.");
        }

        if (options.ImperfectPm && data.Lifetimes.Count > 0)
        {
            faults.Add("options", "imperfectPm", "the effect of a PM can only be estimated from a log with PMs, and these are life data; leave the option out.");
        }

        if (data.Events.Count > 0 == data.Lifetimes.Count > 0)
        {
            faults.Add("data", null, data.Events.Count > 0 ? "it has both events and lifetimes; fit them apart." : "it is empty; give events or lifetimes.");
        }

        foreach ((int index, LogEvent entry) in data.Events.Index())
        {
            CheckEvent(faults, Name(entry.Source, "event", index), entry, dated);
        }

        foreach ((int index, Lifetime life) in data.Lifetimes.Index())
        {
            CheckLife(faults, Name(life.Source, "lifetime", index), life);
        }

        faults.ThrowIfAny();
        CheckEnds(faults, data.Events);
        int machines = data.Events.Select(entry => entry.Machine).Concat(data.Lifetimes.Select(life => life.Machine)).Distinct().Count();
        if (machines > Limits.MaxMachines)
        {
            faults.Add("data", "machine", Invariant($"it names {machines:N0} machines, but the limit is {Limits.MaxMachines:N0}; check the machine column, or split the data."));
        }

        faults.ThrowIfAny();
    }

    public static void CheckRanges(FaultList faults, FitOptions options)
    {
        faults.RequireBetween("options", "confidence", options.Confidence, 0.5, 0.9999);
        faults.RequirePositive("options", "utilization", options.Utilization, most: 1);
        faults.RequireNonNegative("options", "pmTime", options.PmTime);
        faults.RequireNonNegative("options", "repairTime", options.RepairTime);
        if (options.From >= options.Until || options.Start >= options.Until)
        {
            faults.Add("options", "until", $"{FitSetting.Until} must be later than {FitSetting.Start} and {FitSetting.From}.");
        }
    }

    private static ItemName Name(string? source, string kind, int index) => source ?? new ItemName(kind, Position: index + 1);

    private static void CheckMachine(FaultList faults, ItemName name, string machine)
    {
        if (string.IsNullOrWhiteSpace(machine))
        {
            faults.Add(name, "machine", "machine is empty; name the machine.");
        }
    }

    private static void CheckEvent(FaultList faults, ItemName name, LogEvent entry, bool dated)
    {
        CheckMachine(faults, name, entry.Machine);
        faults.RequireNonNegative(name, "time", entry.Time);
        faults.RequireNonNegative(name, "duration", entry.Duration);
        if (!Enum.IsDefined(entry.Kind))
        {
            faults.Add(name, "event", $"event is {entry.Kind}, but must be failure, pm, start or end.");
        }

        if (entry.Time is null == entry.Date is null)
        {
            faults.Add(name, "time", "give either an hour-meter reading or a date.");
        }
        else if (entry.Date is not null != dated)
        {
            faults.Add(name, "time", $"this has {(dated ? "an hour-meter reading" : "a date")}, unlike the log's first entry; use one or the other throughout.");
        }
    }

    private static void CheckLife(FaultList faults, ItemName name, Lifetime life)
    {
        CheckMachine(faults, name, life.Machine);
        faults.RequireNonNegative(name, "count", life.Count);
        if (life.Failed)
        {
            faults.RequirePositive(name, "time", life.Time);
        }
        else
        {
            faults.RequireNonNegative(name, "time", life.Time);
        }

        faults.RequireNonNegative(name, "entry", life.Entry);
        if (life.Entry > 0 && (life.Failed ? life.Entry >= life.Time : life.Entry > life.Time))
        {
            faults.Add(name, "entry", Invariant($"entry is {life.Entry}, but must be below the time, {life.Time}; both are ages, counted from new."));
        }

        if (life.LastSeenWorking is { } seen && !(life.Failed && seen >= life.Entry && seen <= life.Time))
        {
            faults.Add(name, "lastSeenWorking", life.Failed
                ? Invariant($"lastSeenWorking is {seen}, but must be from the entry, {life.Entry}, to the time, {life.Time}.")
                : "lastSeenWorking is for a unit that failed; for one that still worked, give that age as the time.");
        }
    }

    private static void CheckEnds(FaultList faults, IReadOnlyList<LogEvent> events)
    {
        var ends = events.Where(entry => entry.Kind == EventKind.End).GroupBy(entry => entry.Machine)
            .ToDictionary(machine => machine.Key, machine => machine.MinBy(LogEvidence.TimeOf)!);
        foreach ((int index, LogEvent entry) in events.Index())
        {
            if (ends.TryGetValue(entry.Machine, out LogEvent? end) && LogEvidence.TimeOf(entry) > LogEvidence.TimeOf(end))
            {
                faults.Add(Name(entry.Source, "event", index), "time",
                    $"time {When(entry)} is after the end of machine \"{entry.Machine}\" at {When(end)}; give each machine one end, at or after its last event.");
            }
        }
    }

    private static string When(LogEvent entry) => Invariant($"{entry.Time}{entry.Date:yyyy-MM-dd HH:mm}");
}
