namespace PmScheduling.Files;

/// <summary>The crews that do the PMs.</summary>
internal static class CrewTable
{
    private static readonly Field Id = new("id", FieldKind.Text, "@crew-id") { Alias = "crew" };
    private static readonly Field Size = new("size", FieldKind.Number, "@crew-size");
    private static readonly Field Calendar = new("calendar", FieldKind.Text, "@crew-calendar");
    private static readonly Field Repairs = new("repairs", FieldKind.Text, "@crew-repairs");

    public static TableKind Kind { get; } = new("crews", "@crews-sheet", [Id, Size, Calendar, Repairs]) { Needs = [[Id]], Labels = [Id] };

    public static MaintenanceCrew[] Read(Table table, CalendarBook calendars, ShopDraft shop)
    {
        MaintenanceCrew Read(Row row, string id)
        {
            shop.CameFrom("crew", id, table, row);
            return new MaintenanceCrew { Id = id, Size = table.Count(row, Size) ?? 1, Calendar = calendars.Read(table, row, Calendar), Repairs = table.Flag(row, Repairs) ?? false };
        }

        return [.. table.Rows.Zip(RowIds.Read(table, Id, "crew"), Read)];
    }

    /// <summary>Gives each machine the crew in its row. Without that column, a plant's only crew serves all.</summary>
    public static void Assign(Table table, Machine[] machines, MaintenanceCrew[] crews)
    {
        bool servesAll = crews.Length == 1 && table.Layout.Lacks(MachineTable.Crew);
        if (servesAll)
        {
            table.Note($"no column crew, so {Words.Quoted(crews[0].Id)} does the PMs of all machines.");
        }
        else if (crews.Length > 1 && table.Layout.Lacks(MachineTable.Crew))
        {
            table.Reading.Warn(table.Place, $"no machine names one of the crews {Words.List(crews.Select(crew => Words.Quoted(crew.Id)))}, so no PM waits for them; add a column crew.");
        }

        foreach ((int place, Row row) in table.Rows.Index())
        {
            string? name = servesAll ? crews[0].Id : table.Name(row, MachineTable.Crew);
            if (name is not null && crews.Length == 0)
            {
                table.Ask(MachineTable.Crew, $"no table lists the crews, such as {Words.Quoted(table.Rows.Select(each => table.Name(each, MachineTable.Crew)).First(each => each is not null)!)}, so no PM waits for one; give {TableSetting.Crews.Taking("FILE")}.");
                return;
            }

            machines[place] = machines[place] with { Crew = Array.Find(crews, crew => crew.Id.Equals(name, StringComparison.OrdinalIgnoreCase))?.Id ?? name };
        }
    }
}
