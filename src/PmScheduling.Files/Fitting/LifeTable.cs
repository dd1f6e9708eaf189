using PmScheduling.Fitting;
using static PmScheduling.Files.FailureFields;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Life data: each row is a life, or several equal ones.</summary>
internal static class LifeTable
{
    private const int FewestUnits = 3;

    /// <summary>Whether a table holds lives, not events. Life data too may call its column of 0 and 1 "event" or "status".</summary>
    public static bool Describes(Table table, EventWords words)
    {
        if (!table.Has(Event))
        {
            return true;
        }

        string[] seen = [.. table.Rows.Select(row => table.Peek(row, Event).Text).Distinct()];
        bool IsLifeWord(string word) => !words.Find(word).IsKnown && LifeOutcomes.IsOutcome(word);

        // A machine's record has one end, but many lives may be censored.
        string[] ended = [.. table.Rows.Where(row => words.Find(table.Peek(row, Event).Text).Kind is EventKind.End).Select(row => ByMachine(table, row))];
        return table.Has(Time) && !seen.Any(word => words.Find(word).Kind is EventKind.Pm or EventKind.Start) && (ended.Length > 0
            ? Array.TrueForAll(seen, words.IsOwn) && ended.Distinct().Count() < ended.Length
            : table.Has(Failed) || table.Has(Censored) || table.Has(Entry) || table.Has(LastSeenWorking) || seen.Any(IsLifeWord) || table.Layout.Columns[Event].Key is "status" or "state");
    }

    public static List<Lifetime> Read(Table table, EventWords words, MachineNames machines)
    {
        RefuseLog(table, words, Array.Find(LifeOutcomes.Fields, table.Has));
        LifeColumns.CheckSpan(table);
        ShareUnit(table);

        // A column that names each life once names units, not machines with several lives each.
        bool byMachine = table.Layout.Chosen.ContainsKey(FailureFields.Machine) || table.Rows.DistinctBy(row => ByMachine(table, row)).Count() < table.Rows.Count;
        if (!byMachine)
        {
            table.Drop(FailureFields.Machine);
        }

        var outcomes = new LifeOutcomes(table, words);
        List<Lifetime> lives =
        [
            .. table.Rows.Select(row => ReadLife(table, row, outcomes.Read(row)) with
            {
                Machine = byMachine ? machines.Read(table, row) : machines.Unnamed(table),
                Count = ReadCount(table, row),
                Source = table.PlaceOf(row),
            }),
        ];
        WarnOfRepairs(table, lives);
        return lives;
    }

    private static string ByMachine(Table table, Row row) => table.Peek(row, FailureFields.Machine).Text;

    // All ages in a row are on one scale, even if only one header says which.
    private static void ShareUnit(Table table)
    {
        Field[] ages = [.. ((Field[])[Time, Entry, LastSeenWorking]).Where(table.Has)];
        if (ages.Select(age => table.Layout.Columns[age].Unit).FirstOrDefault(unit => unit is not null) is { } unit)
        {
            Array.ForEach([.. ages.Where(age => table.Layout.Columns[age].Unit is null)], age => table.Times.Assume(age, unit));
        }
    }

    private static Lifetime ReadLife(Table table, Row row, Outcome? outcome)
    {
        double? Age(Field field) => table.Has(LastSeenWorking) && LifeColumns.IsOpenEnd(table.Peek(row, field)) ? null : table.Times.Hours(row, field);

        (double? time, double? seen, double entry) = (Age(Time), Age(LastSeenWorking), Age(Entry) ?? 0);
        if ((time ?? seen) is not { } reached)
        {
            table.Fault(row, Time, "time is empty; give the age that the unit reached, or delete the row.");
            return new Lifetime { Time = 0 };
        }

        // An interval without an end is a survivor's, and one without a beginning reaches back as far as the unit was watched.
        bool failed = outcome is not Outcome.Survived && time is not null;
        seen = !failed ? null : seen ?? (outcome is Outcome.FailedBefore || (outcome is null && table.Has(LastSeenWorking)) ? entry : null);
        if (reached < 0 || (reached == 0 && failed))
        {
            table.Fault(row, Time, Invariant($"time is {reached}, but must be {(failed ? "above 0 for a failure" : "0 or more")}."));
        }
        else if (time is null && outcome is not (null or Outcome.Survived))
        {
            table.Fault(row, Time, "time is empty, although the unit failed; give the age by which it had.");
        }
        else if (entry < 0 || entry > reached || (entry == reached && failed))
        {
            table.Fault(row, Entry, Invariant($"entry is {entry}, but must be from 0 to below the time, {reached}. Both are ages from new; if this is no age, give {TableSetting.Column("entry", "")}."));
        }
        else if (seen < entry || seen > reached)
        {
            table.Fault(row, LastSeenWorking, Invariant($"the unit was last seen working at {seen}, but that must be from {entry} to the time by which it had failed, {reached}."));
        }
        else if (outcome is Outcome.FailedBetween && seen is null)
        {
            table.Fault(row, LastSeenWorking, $"the unit failed within an interval, but its beginning is missing; give it, in a column named with {TableSetting.Column("lastSeenWorking", "HEADER")}.");
        }

        return new Lifetime { Time = reached, Failed = failed, Entry = entry, LastSeenWorking = seen };
    }

    private static int ReadCount(Table table, Row row)
    {
        double count = table.Number(row, Count) ?? 1;
        if (!double.IsInteger(count) || count is < 0 or > int.MaxValue)
        {
            table.Fault(row, Count, Invariant($"count is {count}, but must be a whole number from 0 to {int.MaxValue}."));
        }

        return (int)count;
    }

    // Survival software writes the failures of a repaired unit, and the end of its record, just as it writes lives.
    private static void WarnOfRepairs(Table table, List<Lifetime> lives)
    {
        IGrouping<string, Lifetime>[] units = [.. lives.GroupBy(life => life.Machine)];
        bool EndsOnce(IEnumerable<Lifetime> unit) => unit.Where(life => !life.Failed).ToArray() is [{ Count: 1 } end] && unit.All(life => life.Time <= end.Time);
        if (units.Length >= FewestUnits && table.Has(Event) && !table.Has(Entry) && Array.TrueForAll(units, EndsOnce))
        {
            table.Ask(Event, "each machine has one survivor, at its greatest time, as in a log of repairs, but the rows are read as separate lives; "
                + $"to read a log, give the codes, as in {Setting.Both(TableSetting.Event("failure", EventKind.Failure, "1"), TableSetting.Event("end", EventKind.End, "0"))}.");
        }
    }

    // A log whose event column went unrecognised must not pass as lives.
    private static void RefuseLog(Table table, EventWords words, Field? status)
    {
        IEnumerable<Row> top = table.Rows.Take(1000);
        bool isDated = !table.Has(Time) || top.Any(row => table.Peek(row, Time) is var cell && (cell.Kind == CellKind.Date || (cell.Text.Length > 8 && DateText.Parse(cell.Text) is not null)));
        Header? events = status is not null || table.Layout.Chosen.ContainsKey(Event) ? null : table.Layout.Headers.Except(table.Layout.Columns.Values)
            .FirstOrDefault(header => table.Layout.Sample(header).Cells.Any(cell => words.Find(cell.Text).Kind is EventKind.Failure or EventKind.Pm));
        if (isDated || events is not null)
        {
            throw new InvalidInputException(
                table.PlaceOf(table.Layout.HeaderRow),
                $"this looks like a log, but none of its columns ({Words.List(table.Layout.Headers.Select(header => header.Label))}) is known to tell failures from PMs; "
                + $"name one with {TableSetting.Column("event", events?.Label ?? "HEADER")}. If each file lists one kind of event, give them as {Setting.Both(TableSetting.Failures.Taking("FILE"), TableSetting.Pms.Taking("FILE"))}.");
        }
    }
}
