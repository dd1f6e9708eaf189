namespace PmScheduling.Files;

/// <summary>Gathers a problem's calendars from its shifts and closures, and says which one a machine or a crew has.</summary>
internal sealed class CalendarBook(ShopDraft shop)
{
    /// <summary>The id of the calendar of the shifts that name none, and of all machines that name none.</summary>
    public const string Plant = "plant";

    public static string NoStart => $"weekly shifts need the plan's start, to know which day time 0 is; give {TableSetting.StartWithExample}.";

    private static readonly Field Calendar = new("calendar", FieldKind.Text, "@shift-calendar");
    private static readonly Field Days = new("days", FieldKind.Text, "@shift-days");
    private static readonly Field From = new("from", FieldKind.Text, "@shift-from");
    private static readonly Field To = new("to", FieldKind.Text, "@shift-to");

    private readonly OrderedDictionary<string, WorkCalendar> calendars = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<TimeWindow> holidays = [];
    private Table? shifts;

    public static TableKind Kind { get; } = new("shifts", "@shifts-sheet", [Calendar, Days, From, To, RowStatus.Switch])
    {
        Needs = [[Days, From, To]],
        Labels = [Calendar, Days],
        Cautions = [new("@breaks", "To stop for a break, give the hours before and after it a row each.")],
    };

    public WorkCalendar[] All => [.. calendars.Values.Select(calendar => calendar with { Closed = [.. calendar.Closed, .. holidays] })];

    public void ReadShifts(Table table)
    {
        RowStatus.ApplySwitch(table);
        shifts = table.Rows.Count > 0 ? table : null;
        table.WarnOfNearTwins(Calendar);

        // A workbook made from the template has sheets that are left empty on purpose.
        if (shifts is null && table.Layout.Sheet.Name is null)
        {
            table.Reading.Warn(table.Place, "it has no shifts under its headers, so it closes no machine; add them, or leave the table out.");
        }

        foreach (Row row in table.Rows)
        {
            string id = table.Name(row, Calendar) ?? Plant;
            WorkCalendar calendar = calendars.GetValueOrDefault(id) ?? new WorkCalendar { Id = id, Weekly = [] };
            (TimeOnly from, TimeOnly to) = (ReadTime(table, row, From), ReadTime(table, row, To));
            shop.CameFrom("calendar", calendar.Id, table, row);
            RequireStart(table, row, Days);
            if (table.Read(row, Days) is { IsDate: true } dated && DateText.Parse(dated.Text) is { } date && !(date.IsAmbiguous && table.Options.DateOrder is null))
            {
                DateTime day = date.Resolve(table.Options.DateOrder).Date;
                calendars[id] = calendar with { Open = [.. calendar.Open, new TimeWindow(day + from.ToTimeSpan(), day.AddDays(to <= from ? 1 : 0) + to.ToTimeSpan())] };
                continue;
            }

            string text = table.Text(row, Days) ?? "";
            DayOfWeek[]? days = ShiftText.Days(text);
            if (days is null)
            {
                table.Fault(row, Days, $"days is {(text.Length == 0 ? "empty" : Words.Quoted(text))}, but must be days of the week, such as Mon-Fri or Sat, Sun, or one date, such as 2026-03-30.");
            }

            calendars[id] = calendar with { Weekly = [.. calendar.Weekly!, new Shift { Days = days ?? [DayOfWeek.Monday], From = from, To = to }] };
        }
    }

    /// <summary>The calendar that a cell names, or spells out as in "Mon-Fri 06:00-22:00".</summary>
    public string? Read(Table table, Row row, Field field)
    {
        if (table.Name(row, field) is not { } name)
        {
            return null;
        }

        if (!calendars.ContainsKey(name) && name.Any(char.IsLetter) && ShiftText.Shifts(name) is { } weekly)
        {
            RequireStart(table, row, field);
            shop.CameFrom("calendar", name, table, row);
            calendars[name] = new WorkCalendar { Id = name, Weekly = weekly };
        }

        if (!calendars.ContainsKey(name) && shifts is null)
        {
            table.Ask(field, $"no table of shifts says what its calendars are, so they have no effect; give one with {TableSetting.Shifts.Taking("FILE")}, or write the hours in the cell, as in Mon-Fri 06:00-22:00.");
        }
        else if (!calendars.ContainsKey(name))
        {
            table.FaultOnce(row, field, name, Unknown(name));
        }

        return calendars.GetValueOrDefault(name)?.Id;
    }

    /// <summary>Gives the machines their calendars: the one in their row, or one named after them or their group, or else the plant's.</summary>
    public void Assign(Table table, Machine[] machines, MachineIndex index, IEnumerable<MaintenanceCrew> crews)
    {
        string[] spare = [.. calendars.Keys.Except(crews.Select(crew => crew.Calendar).OfType<string>())];
        ILookup<string, string> namesakes = spare.Where(index.Knows).OrderBy(id => index.Resolve(id).Length)
            .SelectMany(id => index.Resolve(id), (id, machine) => (id, machine)).ToLookup(each => each.machine, each => each.id);
        for (int place = 0; place < machines.Length; place++)
        {
            machines[place] = machines[place] with { Calendar = Read(table, table.Rows[place], MachineTable.Calendar) ?? OwnHours(table, table.Rows[place]) ?? namesakes[machines[place].Id].FirstOrDefault() };
        }

        string? common = calendars.GetValueOrDefault(Plant)?.Id;
        if (common is null && shifts is not null && spare.Length > 0 && machines.All(machine => machine.Calendar is null))
        {
            common = spare[0];
            if (spare.Length == 1)
            {
                shifts.Note($"no machine names a calendar, so all work on {Words.Quoted(common)}.");
            }
            else
            {
                shop.Reading.Fault(table.Place, MachineTable.Calendar.Name, $"the shifts have the calendars {Words.List(spare.Select(Words.Quoted))}, but no machine names one; add a column calendar.");
            }
        }

        Default(machines, common);
        string[] idle = [.. spare.Except(machines.Select(machine => machine.Calendar).OfType<string>()).Where(id => !index.Knows(id) && !table.LeftOut.Exists(row => Words.Same(table.Peek(row, MachineTable.Calendar).Text, id)))];
        if (idle.Length > 0 && shifts is not null && machines.Any(machine => machine.Calendar is null))
        {
            shop.Reading.Warn(shifts.Place, $"no machine works on {Words.List(idle.Select(Words.Quoted))}, while {Words.List(machines.Where(machine => machine.Calendar is null).Select(machine => Words.Quoted(machine.Id)))} "
                + "may work at all hours; name each machine's calendar in its row.");
        }
        else if (idle.Length > 0 && shifts is not null)
        {
            shifts.Note($"no machine or crew works on {Words.List(idle.Select(Words.Quoted))}.");
        }
    }

    /// <summary>Closes one calendar, or with null the whole plant. False if there is no such calendar.</summary>
    public bool Close(string? id, TimeWindow window, Machine[] machines)
    {
        if (id is null && holidays.Count == 0 && machines.Any(machine => machine.Calendar is null))
        {
            calendars.TryAdd(Plant, new WorkCalendar { Id = Plant });
            Default(machines, calendars[Plant].Id);
        }

        if (id is null)
        {
            holidays.Add(window);
        }
        else if (calendars.TryGetValue(id, out WorkCalendar? calendar))
        {
            calendars[id] = calendar with { Closed = [.. calendar.Closed, window] };
        }

        return id is null || calendars.ContainsKey(id);
    }

    public string Unknown(string name) =>
        $"unknown calendar {Words.Quoted(name)}; add its shifts to the table of shifts{(calendars.Count == 0 ? "" : $", or use one of {Words.List(calendars.Keys.Select(Words.Quoted))}")}.";

    private string? OwnHours(Table table, Row row)
    {
        WorkCalendar? calendar = MachineHours.Read(table, row, hasShifts: shifts is not null);
        if (calendar is not null && calendars.TryAdd(calendar.Id, calendar))
        {
            shop.CameFrom("calendar", calendar.Id, table, row);
        }

        return calendar?.Id;
    }

    private static void Default(Machine[] machines, string? calendar)
    {
        for (int place = 0; place < machines.Length; place++)
        {
            machines[place] = machines[place] with { Calendar = machines[place].Calendar ?? calendar };
        }
    }

    private static void RequireStart(Table table, Row row, Field field)
    {
        if (table.Options.Start is null)
        {
            table.FaultOnce(row, field, "start", NoStart);
            table.Reading.ThrowIfAny();
        }
    }

    public static TimeOnly ReadTime(Table table, Row row, Field field)
    {
        Cell? cell = table.Read(row, field);
        TimeOnly? time = cell is null ? null : ShiftText.TimeOfDay(cell.Value);
        if (time is null)
        {
            table.Fault(row, field, $"{field.Name} is {(cell is null ? "empty" : Words.Quoted(cell.Value.Text))}, but must be a time of day, such as 06:00.");
        }

        return time ?? TimeOnly.MinValue;
    }
}
