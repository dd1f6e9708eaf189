using PmScheduling.Fitting;
using static PmScheduling.Files.FailureFields;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Life data: each row is a life from new, or several equal ones.</summary>
internal static class LifeTable
{
    /// <summary>Whether a table holds lives, not events. Life data too may call its column of 0 and 1 "event" or "status".</summary>
    public static bool Describes(Table table, EventWords words)
    {
        if (!table.Has(Event))
        {
            return true;
        }

        string[] seen = [.. table.Rows.Select(row => table.Peek(row, Event).Text).Distinct()];
        bool IsLifeWord(string word) => !words.Find(word).IsKnown && (EventWords.Truth(word) ?? EventWords.Status(word)) is not null;
        return !seen.Any(word => words.Find(word).Kind is EventKind.Pm or EventKind.Start or EventKind.End) && table.Has(Time)
            && (table.Has(Failed) || table.Has(Censored) || seen.Any(IsLifeWord) || table.Layout.Columns[Event].Key is "status" or "state");
    }

    public static List<Lifetime> Read(Table table, EventWords words, MachineNames machines)
    {
        Field? status = ((Field[])[Failed, Censored, Event]).FirstOrDefault(table.Has);
        RefuseLog(table, words, status);

        // A column that names each life once names units, not machines with several lives each.
        bool byMachine = table.Layout.Chosen.ContainsKey(FailureFields.Machine) || table.Rows.DistinctBy(row => table.Peek(row, FailureFields.Machine).Text).Count() < table.Rows.Count;
        if (status is null)
        {
            table.Note("read as life data in which every time is the age of a new unit at its failure; if the times are one machine's hour-meter readings, give the file as --failures FILE.");
        }

        List<Lifetime> lives = [];
        foreach (Row row in table.Rows)
        {
            double? time = table.Times.Hours(row, Time);
            double count = table.Number(row, Count) ?? 1;
            if (time is null)
            {
                table.Fault(row, Time, "time is empty; give the age that the unit reached, or delete the row.");
            }

            bool failed = status is null || HasFailed(table, row, status, words);
            if (time < 0 || (time == 0 && failed))
            {
                table.Fault(row, Time, Invariant($"time is {time}, but must be {(failed ? "above 0 for a failure" : "0 or more")}."));
            }

            if (!double.IsInteger(count) || count is < 0 or > int.MaxValue)
            {
                table.Fault(row, Count, Invariant($"count is {count}, but must be a whole number from 0 to {int.MaxValue}."));
            }

            lives.Add(new Lifetime
            {
                Machine = byMachine ? machines.Read(table, row) : machines.Unnamed(table),
                Time = time ?? 0,
                Failed = failed,
                Count = (int)count,
                Source = table.PlaceOf(row),
            });
        }

        return lives;
    }

    private static bool HasFailed(Table table, Row row, Field status, EventWords words)
    {
        string word = table.Text(row, status) ?? "";

        // Under "censored", F is as likely to be false as failed, and both mean the same.
        bool? failed = EventWords.Truth(word) is { } truth ? truth != (status == Censored)
            : EventWords.Status(word) ?? words.Find(word).Kind switch { EventKind.Failure => true, EventKind.End => false, _ => null };
        if (failed is null)
        {
            string codes = status == Censored ? "0 for a failure and 1" : "1 for a failure and 0";
            table.FaultOnce(row, status, word, $"{status.Name} is {(word.Length == 0 ? "empty" : Words.Quoted(word))}, but must be {codes} for a unit that was still working.");
        }

        return failed ?? true;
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
                + $"name one with --column event={events?.Label ?? "HEADER"}. If each file lists one kind of event, give them as --failures FILE --pms FILE.");
        }
    }
}
