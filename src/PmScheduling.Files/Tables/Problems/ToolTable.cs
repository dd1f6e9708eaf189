namespace PmScheduling.Files;

/// <summary>The moulds, fixtures and other tools that jobs share.</summary>
internal static class ToolTable
{
    // A bare "Machine" may be where the tool is today.
    public static readonly Field Machines = new("machines", FieldKind.Text, "@tool-machines") { IsSecondary = true };

    public static readonly Field Id = new("id", FieldKind.Text, "@tool-id") { Alias = "tool" };
    private static readonly Field Count = new("count", FieldKind.Number, "@tool-count");

    public static TableKind Kind { get; } = new("tools", "@tools-sheet", [Id, Count, Machines, WorkColumns.UnitTime, WorkColumns.Rate, WorkColumns.Cavities, WorkColumns.Setup])
    {
        Needs = [[Id]],
        Labels = [Id],
        Cautions = [new("@machine-calendar", "A tool is at hand at all hours, so this rule is not kept. To keep it, allow its jobs only on machines that work those hours.")],
    };

    public static SharedTool[] Read(Table table, ShopDraft shop)
    {
        SharedTool Read(Row row, string id)
        {
            shop.CameFrom("tool", shop.Tools.Spell(id), table, row);
            return new SharedTool { Id = shop.Tools.Spell(id)!, Count = table.Count(row, Count) ?? 1 };
        }

        return [.. table.Rows.Zip(RowIds.Read(table, Id, "tool"), Read)];
    }

    /// <summary>The tools that jobs name and no table lists. Each has one copy.</summary>
    public static IEnumerable<SharedTool> Unlisted(Job[] jobs, SharedTool[] listed, Table jobTable, Table? toolTable)
    {
        string[] ids = [.. jobs.SelectMany(job => job.Tools).Except(listed.Select(tool => tool.Id))];
        string names = Words.List(ids.Select(Words.Quoted));
        if (ids.Length > 0 && listed.Length > 0)
        {
            jobTable.Reading.Warn(toolTable!.Place, $"jobs need the tools {names}, which it does not list, so each has one copy; add them, or check their spelling.");
        }
        else if (ids.Length > 0)
        {
            jobTable.Note($"no table lists the tools {names}, so each has one copy; {TableSetting.Tools.Taking("FILE")} gives their counts.");
        }

        return ids.Select(id => new SharedTool { Id = id });
    }
}
