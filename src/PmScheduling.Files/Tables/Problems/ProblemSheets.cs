namespace PmScheduling.Files;

/// <summary>Finds each table of a problem, in a file of its own or on a sheet of the workbook.</summary>
internal sealed class ProblemSheets(ProblemFiles files, TableReading reading)
{
    private static readonly Field Person = new("employee", FieldKind.Text, "@roster-person");

    public static TableKind[] Kinds { get; } =
        [JobFields.Kind, MachineTable.Kind, RoutingTable.Kind, Eligibility.Kind, CalendarBook.Kind, ClosureTable.Kind, ChangeoverRows.Kind, CrewTable.Kind, ToolTable.Kind, SettingsTable.Kind];

    /// <summary>How much a sheet's name speaks for the table that is sought, or for another.</summary>
    public static int NameEvidence(Layout layout) =>
        TableSource.IsMentioned(layout.Sheet, layout.Kind) ? 1 : Kinds.Any(kind => TableSource.IsNamed(layout.Sheet, kind)) ? -3 : 0;

    public Layout? Jobs() => reading.Find(files.Jobs ?? files.Workbook!, JobFields.Kind);

    public Layout? Machines()
    {
        Layout? layout = reading.Find(files.Machines ?? files.Workbook!, MachineTable.Kind);
        if (files.Machines is null && layout is { Sheet.Name: not null, IsComplete: true, Columns.Count: 1, Chosen.Count: 0 } && reading.SheetFor(MachineTable.Kind) is null
            && !MachineTable.NamesMachines(layout) && NameEvidence(layout) <= 0)
        {
            reading.Warn(layout.Sheet.Place, $"read as the machines, although neither its name nor its headers say so; {TableSetting.Sheet("machines", "NAME")} names another.");
        }

        return layout;
    }

    /// <summary>Orders without times need routings, whatever their sheet is called.</summary>
    /// <remarks>Failing those, a table without times will do, if the tools or the machines have them.</remarks>
    public Layout? Routings(Layout? jobs, Layout? machines)
    {
        bool lacksTimes = jobs is not null && !JobFields.HasWork(jobs);
        bool isNamed = files.Routings is not null || reading.SheetFor(RoutingTable.Kind) is { Length: > 0 };
        Layout? Excuse(Layout? layout)
        {
            if ((lacksTimes || jobs is null) && layout is { IsComplete: false } && RoutingTable.HasProducts(layout)
                && (isNamed || (RoutingTable.IsOutline(layout) && !TableSource.IsMentioned(layout.Sheet, Eligibility.Kind))))
            {
                layout.IsExcused = Joins.HasTimes(machines) || ToolSheets().Any(sheet => Joins.HasTimes(HeaderSearch.Find(sheet, ToolTable.Kind, reading)));
            }

            return layout;
        }

        return Optional(files.Routings, RoutingTable.Kind, anyName: lacksTimes, Excuse);
    }

    public Layout? Changeovers()
    {
        Layout? Shape(Layout? rules) => rules is null || rules.IsComplete ? rules : ChangeoverMatrix.Find(rules.Sheet, reading) ?? rules;
        return Optional(files.Changeovers, ChangeoverRows.Kind, reshape: Shape);
    }

    /// <summary>The table in its own file, or on the sheet that the user names, or else on a sheet that bears its name and has its columns.</summary>
    public Layout? Optional(TableFile? own, TableKind kind, bool anyName = false, Func<Layout?, Layout?>? reshape = null)
    {
        reshape ??= layout => layout;
        string? wanted = reading.SheetFor(kind);
        if ((own ?? (wanted is { Length: > 0 } ? files.Workbook ?? files.Jobs : null)) is { } file)
        {
            return reshape(reading.Find(file, kind));
        }

        if (files.Workbook is null || wanted is not null || reading.LacksTable)
        {
            return null;
        }

        Layout[] found =
        [
            .. reading.FreeSheets(files.Workbook).Where(sheet => sheet.Name is not null && (anyName || TableSource.IsMentioned(sheet, kind)))
                .Select(sheet => reshape(HeaderSearch.Find(sheet, kind, reading))).OfType<Layout>(),
        ];

        // A roster, or a list of people's holidays, has the columns of the shifts or the closures.
        foreach (Layout roster in found.Where(layout => (kind == CalendarBook.Kind || kind == ClosureTable.Kind) && layout.IsComplete && layout.Unread.Any(header => Person.Rank(header) is not null)))
        {
            reading.Ask(roster.Sheet, $"not read, since its rows are about people; if they hold for the machines, give {TableSetting.Sheet(kind.Name, Words.Quoted(roster.Sheet.Name!))}.");
            found = [.. found.Except([roster])];
        }

        Layout[] best = found.Where(layout => layout.IsComplete && (anyName || !layout.Sheet.IsHidden || TableSource.IsNamed(layout.Sheet, kind)))
            .GroupBy(layout => (!layout.IsExcused, TableSource.IsNamed(layout.Sheet, kind), TableSource.IsMentioned(layout.Sheet, kind))).MaxBy(equals => equals.Key)?.ToArray() ?? [];
        if (best is [{ IsExcused: false }, _, ..])
        {
            reading.Fault(files.Workbook.Name, null, $"the {kind.Name} could be on the sheets {Words.List(best.Select(layout => Words.Quoted(layout.Sheet.Name!)))}; choose one with {TableSetting.Sheet(kind.Name, "NAME")}, or none with {TableSetting.Sheet(kind.Name, "")}.");
        }

        if (best.Length == 0 && kind != SettingsTable.Kind && Array.Find(found, layout => TableSource.IsNamed(layout.Sheet, kind)) is { } named)
        {
            reading.Ask(named.Sheet, $"not read: {TableSource.Incomplete(named, reading).Faults[0].Message}");
        }

        return best.Length == 1 ? reading.Take(best[0]) : null;
    }

    private IEnumerable<Sheet> ToolSheets() =>
        files.Tools is not null ? reading.FreeSheets(files.Tools)
        : files.Workbook is null ? []
        : reading.FreeSheets(files.Workbook).Where(sheet => TableSource.IsMentioned(sheet, ToolTable.Kind) || Words.Same(sheet.Name ?? "?", reading.SheetFor(ToolTable.Kind) ?? ""));
}
