using PmScheduling.Fitting;
using static PmScheduling.Files.FailureFields;

namespace PmScheduling.Files;

/// <summary>Lets the cells of a log settle which columns hold its events, dates and machines.</summary>
internal static class LogColumns
{
    private const int FewestRows = 3;

    // In life data such a column tells where a test ran, and must not split the fit.
    private static readonly Field Place = new("workstation", FieldKind.Text, "@log-place");

    public static void Refine(Layout layout, EventWords words)
    {
        bool isList = !layout.Kind.Fields.Contains(Event);
        if (!isList)
        {
            FindEvents(layout, words);
            if (!HasPms(layout, words))
            {
                LifeColumns.Refine(layout);
            }
        }

        FindDate(layout);
        if (isList || HasPms(layout, words) || (layout.Columns.ContainsKey(Event) && !layout.Columns.ContainsKey(Time)))
        {
            FindMachine(layout, HasPms(layout, words));
        }
    }

    /// <summary>Says so if the rows may belong to other machines than they were read for.</summary>
    public static void CheckMachines(Table table)
    {
        Layout layout = table.Layout;
        if (layout.Chosen.ContainsKey(FailureFields.Machine) || layout.IsSettled)
        {
            return;
        }

        if (layout.Columns.TryGetValue(FailureFields.Machine, out Header? read))
        {
            if (NeverRepeats(layout, read) && (layout.Kind.Fields.Contains(Event) || IsVague(read)))
            {
                table.Ask(read, $"no name occurs twice, so each row is a machine of its own; if these are record numbers, name the machines with {TableSetting.Column("machine", "HEADER")}.");
            }

            return;
        }

        Header? numbers = layout.Unread.FirstOrDefault(header => FailureFields.Machine.Rank(header) is not null);
        Header? names = layout.Unread.FirstOrDefault(header => CouldNameMachines(layout.Sample(header)));
        if (names is null)
        {
            table.Note($"no machine column, so all rows are taken for one machine; {TableSetting.Column("machine", "HEADER")} names one.");
        }
        else if (numbers is null)
        {
            table.Ask(names, $"no machine column, so all rows are taken for one machine; if this one names the machines, give {TableSetting.Column("machine", names.Label)}.");
        }
        else
        {
            throw new InvalidInputException(
                $"{table.Place}, column {numbers.Label}",
                $"it never repeats, so it numbers the records and not the machines; name their column, as in {TableSetting.Column("machine", names.Label)}, or give {TableSetting.Column("machine", "")} if there is only one.");
        }
    }

    /// <summary>Gives a field the column that its cells point to, and takes it from any field that had it.</summary>
    public static void Assign(Layout layout, Field field, Header header)
    {
        foreach (Field other in layout.Columns.Where(column => column.Value.Column == header.Column).Select(column => column.Key).ToArray())
        {
            layout.Columns.Remove(other);
        }

        layout.Columns[field] = header;
        if (field.Rank(header) is null)
        {
            layout.Inferred.Add(field);
        }
    }

    /// <summary>The columns that are unread, or that one of these fields got without the user's say.</summary>
    public static IEnumerable<Header> Available(Layout layout, params Field[] yielding) =>
        layout.Unread.Concat(yielding.Except(layout.Chosen.Keys).Select(layout.Columns.GetValueOrDefault).OfType<Header>());

    private static bool HasPms(Layout layout, EventWords words) =>
        layout.Columns.TryGetValue(Event, out Header? header) && layout.Sample(header).Cells.Any(cell => words.Find(cell.Text).Kind is EventKind.Pm);

    // "Type" may be the kind of machine, and "Status" that of the work order.
    private static void FindEvents(Layout layout, EventWords words)
    {
        bool IsKnown(Cell cell) => words.Find(cell.Text).IsKnown;
        Header? first = layout.Columns.GetValueOrDefault(Event);
        bool holdsStandings = first is not null && Status.Rank(first) is not null
            && layout.Sample(first).Most(cell => !IsKnown(cell) && RowStatus.Of(cell.Text) is Standing.Open or Standing.Started or Standing.Done or Standing.Cancelled);
        if (layout.Chosen.ContainsKey(Event) || (first is not null && layout.Sample(first).Cells.Any(cell => IsKnown(cell) || LifeOutcomes.IsOutcome(cell.Text))))
        {
            return;
        }

        Header[] others =
        [
            .. Available(layout, Status).Where(header => Event.Rank(header) is not null || Header.Split(header.Text) is [.., "type" or "class" or "kind" or "category" or "code"])
                .Where(header => layout.Sample(header).Most(IsKnown) && (first is not null || layout.Sample(header).Cells.Any(cell => words.Find(cell.Text).Kind is EventKind.Pm))),
        ];
        if (others is [var only])
        {
            Assign(layout, Event, only);
        }

        if (holdsStandings && layout.Lacks(Status))
        {
            Assign(layout, Status, first!);
        }
    }

    private static void FindDate(Layout layout)
    {
        Header[] dated = [.. layout.Unread.Where(header => layout.Sample(header).AreDates)];
        if (dated.Length == 0 && !layout.Columns.ContainsKey(Time))
        {
            dated = [.. Available(layout, Finish).Where(header => layout.Sample(header).AreDates)];
        }

        if (layout.Lacks(Date) && dated is [var only])
        {
            Assign(layout, Date, only);
        }
    }

    private static void FindMachine(Layout layout, bool hasPms)
    {
        Header? read = layout.Columns.GetValueOrDefault(FailureFields.Machine);
        if (layout.Chosen.ContainsKey(FailureFields.Machine) || (read is not null && !(IsVague(read) && NeverRepeats(layout, read))))
        {
            return;
        }

        Header? other = layout.Unread.Where(header => !IsVague(header) && (FailureFields.Machine.Rank(header) ?? Place.Rank(header)) is not null)
            .FirstOrDefault(header => !layout.Sample(header).NeverRepeats);
        other ??= layout.Unread.FirstOrDefault(header => FailureFields.Machine.Rank(header) is not null && !layout.Sample(header).NeverRepeats);
        if (other is not null)
        {
            Assign(layout, FailureFields.Machine, other);
        }
        else if (hasPms)
        {
            layout.Columns.Remove(FailureFields.Machine);
        }
    }

    // Such a header may as well stand over the number of the record.
    private static bool IsVague(Header header) => header.Key is "id" or "name" or "line" || header.Key.StartsWith("serial", StringComparison.Ordinal);

    private static bool NeverRepeats(Layout layout, Header header) => layout.Sample(header) is { Cells.Count: >= FewestRows, NeverRepeats: true };

    private static bool CouldNameMachines(ColumnSample sample) =>
        sample.Most(cell => cell.Shape is CellShape.Words) && sample.Cells.DistinctBy(cell => cell.Text).Count() is > 1 and var names && 2 * names <= sample.Cells.Count;
}
