namespace PmScheduling.Files;

/// <summary>Reads the tables of a problem, each after those whose names it uses.</summary>
internal sealed class ProblemTableReader(ProblemFiles files, TableOptions? options)
{
    private readonly TableReading reading = new(options, ProblemSheets.Kinds);

    public Imported<Problem> Read()
    {
        var sheets = new ProblemSheets(files, reading);
        Layout? jobs = sheets.Jobs();
        if (jobs is { Sheet.Name: null } && (files.Jobs ?? files.Workbook)!.Identity.Equals((files.Machines ?? files.Workbook)!.Identity))
        {
            throw new InvalidInputException(jobs.Sheet.Path, "a text file holds only one table; give the jobs and the machines a file each, or use an .xlsx workbook.");
        }

        Layout? machines = sheets.Machines();
        (Layout? routings, Layout? shifts, Layout? closures) = (sheets.Routings(jobs, machines), sheets.Optional(files.Shifts, CalendarBook.Kind), sheets.Optional(files.Closures, ClosureTable.Kind));
        (Layout? changeovers, Layout? crews, Layout? tools) = (sheets.Changeovers(), sheets.Optional(files.Crews, CrewTable.Kind), sheets.Optional(files.Tools, ToolTable.Kind));
        Layout? links = sheets.Optional(files.Eligibility, Eligibility.Kind);
        ProblemParts parts = reading.Load(sheets.Optional(null, SettingsTable.Kind)) is { } settings ? SettingsTable.Read(settings) : new ProblemParts();
        reading.Options = reading.Options with { Start = reading.Options.Start ?? parts.Start };

        (Table? machineTable, Table? shiftTable, Table? crewTable, Table? toolTable) = (reading.Load(machines), reading.Load(shifts), reading.Load(crews), reading.Load(tools));
        if (machineTable is null)
        {
            reading.Load(jobs);
            reading.ThrowIfAny();
        }

        var shop = new ShopDraft(reading) { HasChangeovers = changeovers is not null && changeovers.Sheet.Head[^1].Number > changeovers.HeaderRow.Number };
        parts = parts with { Start = reading.Options.Start, Machines = MachineTable.Read(machineTable!, shop), Tools = toolTable is null ? [] : ToolTable.Read(toolTable, shop) };
        var index = new MachineIndex(machineTable!, parts.Machines.Select(machine => machine.Id));
        (Table? routingTable, Table? closureTable, Table? changeoverTable) = (LoadTied(routings, index), LoadTied(closures, index), LoadTied(changeovers, index));
        if (links is not null)
        {
            Eligibility.FindMatrix(links, index);
        }

        var eligibility = new Eligibility(LoadTied(links, index), machineTable!, toolTable, index);
        var joins = new Joins(machineTable!, toolTable, eligibility, index, shop);
        RoutingTable? routes = routingTable is null ? null : new RoutingTable(routingTable, index, shop, mayLackTimes: joins.GivesTimes);
        Table? jobTable = LoadJobs(jobs, routes, joins, index);
        reading.RequireTables();

        parts = WithHours(parts, shop, index, machineTable!, shiftTable, closureTable, crewTable);
        parts = WithJobs(parts, shop, new JobTable(jobTable!, routes, joins, index, parts.Machines, shop).Read(), jobTable!, routes, toolTable);
        eligibility.WarnOfGaps();
        IdleFields.OfMachines(machineTable!, parts.Machines, shop.HasChangeovers);
        parts = changeoverTable is null ? parts : WithChangeovers(parts, shop, index, changeoverTable);
        Problem problem = shop.Build(parts, fault => fault.Item.StartsWith("changeover", StringComparison.Ordinal) ? changeoverTable : fault.Field switch { "jobs" => jobTable, "machines" => machineTable, _ => null });
        foreach (InputFault warning in problem.Warnings)
        {
            reading.Warn(changeoverTable?.Place ?? warning.Item, warning.Message);
        }

        KnowNames(problem, index, jobTable!, routes);
        return reading.Finish(OnSavedShifts(problem));
    }

    private Problem OnSavedShifts(Problem problem) =>
        reading.Profile?.Shifts is not { } hours ? problem
        : problem.Start is null ? throw new InvalidInputException(reading.Profile.Name, CalendarBook.NoStart)
        : ShiftTable.Apply(problem, ShiftTable.Parse(hours));

    private void KnowNames(Problem problem, MachineIndex index, Table jobs, RoutingTable? routings)
    {
        Likeness likeness = reading.Likeness;
        likeness.Know("machines", index.Names);
        likeness.Know("tools", problem.Tools.Select(tool => tool.Id));
        likeness.Know("products", jobs.Rows.Select(row => jobs.Peek(row, JobFields.Product).Text).Concat(routings?.Products ?? []));
        likeness.Know("orders", problem.Jobs.Select(job => job.Order ?? job.Id));
        likeness.Know("operations", routings?.OperationNames ?? []);
        likeness.Know("calendars", problem.Calendars.Select(calendar => calendar.Id));
    }

    private static ProblemParts WithHours(ProblemParts parts, ShopDraft shop, MachineIndex index, Table machines, Table? shifts, Table? closures, Table? crews)
    {
        var calendars = new CalendarBook(shop);
        if (shifts is not null)
        {
            calendars.ReadShifts(shifts);
        }

        parts = parts with { Crews = crews is null ? [] : CrewTable.Read(crews, calendars, shop) };
        CrewTable.Assign(machines, parts.Machines, parts.Crews);
        calendars.Assign(machines, parts.Machines, index, parts.Crews);
        if (closures is not null)
        {
            ClosureTable.Read(closures, parts.Machines, index, calendars);
        }

        return parts with { Calendars = calendars.All };
    }

    private static ProblemParts WithJobs(ProblemParts parts, ShopDraft shop, Job[] jobs, Table table, RoutingTable? routings, Table? tools)
    {
        if (jobs.Length == 0)
        {
            shop.Reading.Warn(table.Place, $"there are no jobs under the header, which is taken to be row {table.Layout.HeaderRow.Number}, so the plan is empty.");
        }
        else if (Array.TrueForAll(jobs, job => job.Duration == 0))
        {
            shop.Reading.Warn(table.Place, "every job lasts 0 hours; if the times are formulas, recalculate the workbook and save it again.");
        }

        double? lastDue = table.Dates.HoldsDates(JobFields.Due) ? jobs.Max(job => job.Due) : null;
        Table[] sources = routings is null ? [table] : [table, routings.Table];
        Array.ForEach(sources, source => IdleFields.OfWork(source, jobs, shop.HasChangeovers));
        if (routings is { IsUsed: false, Table.Rows.Count: > 0 } && jobs.Length > 0)
        {
            routings.Table.Ask(routings.ProductHeader, "the routings have no effect, since every order has times of its own; to use them, leave the orders' times unread.");
        }

        if (tools is not null)
        {
            IdleFields.OfTools(tools, jobs);
        }

        UnitCheck.Apply(tools is null ? sources : [.. sources, tools], Array.ConvertAll(jobs, job => job.Duration), parts.Machines.Length, lastDue);
        return parts with { Jobs = jobs, Tools = [.. parts.Tools, .. ToolTable.Unlisted(jobs, parts.Tools, routings?.Table.Has(WorkColumns.Tools) == true ? routings.Table : table, tools)] };
    }

    private static ProblemParts WithChangeovers(ProblemParts parts, ShopDraft shop, MachineIndex index, Table table)
    {
        parts = table.Layout.Kind == ChangeoverMatrix.Kind ? parts with { Tables = ChangeoverMatrix.Read(table, index, shop) } : parts with { Rules = ChangeoverRows.Read(table, index, shop) };
        string[] used = [.. parts.Jobs.Select(job => job.Family).OfType<string>().Distinct()];
        string[] free = parts.Rules.Any(rule => rule.To is null) ? [] : [.. used.Except(parts.RuledFamilies)];
        if (shop.HasChangeovers && parts.Jobs.Length > 0 && (used.Length == 0 || free.Length > 0))
        {
            shop.Reading.Warn(table.Place, used.Length == 0
                ? $"no job has a family or a product, so none needs a changeover; name that column with {TableSetting.Column("family", "HEADER")}."
                : $"it lacks {Words.List(free.Select(Words.Quoted))}, which jobs make, so changing to them takes no time; add them, or check their spelling.");
        }

        return parts;
    }

    private Table? LoadTied(Layout? layout, MachineIndex index)
    {
        if (layout is not null && layout.Kind != ChangeoverMatrix.Kind)
        {
            MachineColumns.Tie(layout, index, reading);
        }

        return reading.Load(layout);
    }

    private Table? LoadJobs(Layout? layout, RoutingTable? routings, Joins joins, MachineIndex index)
    {
        if (layout is null)
        {
            return null;
        }

        JobFields.ReadTimesByMachine(layout, index);
        layout.IsExcused = joins.GivesTimes && layout.Columns.ContainsKey(JobFields.Quantity);
        if (routings is not null)
        {
            JobFields.MatchProducts(layout, routings);
        }
        else if (!JobFields.HasWork(layout) && !layout.IsExcused && !reading.LacksTable)
        {
            layout.Columns.Remove(JobFields.Product);
        }

        return LoadTied(layout, index);
    }
}
