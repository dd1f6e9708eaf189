namespace PmScheduling.Files;

/// <summary>Changeovers as a list, with a rule in each row.</summary>
internal static class ChangeoverRows
{
    private static readonly Field From = new("from", FieldKind.Text, "@changeover-from");
    private static readonly Field To = new("to", FieldKind.Text, "@changeover-to");
    private static readonly Field Time = new("time", FieldKind.Span, "@changeover-time");

    public static TableKind Kind { get; } = new(
        "changeovers", "@changeovers-sheet", [From, To, Time, MachineColumns.Machines, MachineColumns.Group, RowStatus.Switch])
    {
        Needs = [[Time, From], [Time, To], [Time, MachineColumns.Machines]],
        Labels = [From, To],
    };

    public static bool IsAny(string family) => family == "*" || Words.Key(family) is "any" or "all" or "other" or "others";

    public static ChangeoverRule[] Read(Table table, MachineIndex machines, ShopDraft shop)
    {
        RowStatus.ApplySwitch(table);
        string? Family(Row row, Field field) => table.Name(row, field) is { } name && (shop.Families.Knows(name) || !IsAny(name)) ? shop.Families.Spell(name) : null;
        ChangeoverRule Read(Row row)
        {
            double? time = table.Length(row, Time);
            if (time is null)
            {
                table.Fault(row, Time, "time is empty; say how long the changeover lasts, or delete the row.");
            }

            var rule = new ChangeoverRule { From = Family(row, From), To = Family(row, To), Time = time ?? 0, Machines = MachineColumns.Read(table, row, machines, mayNameNone: true) };
            shop.CameFrom(ChangeoverValidator.NameOf(rule.From, rule.To), null, table, row);
            return rule;
        }

        return [.. table.Rows.Select(Read).Where(rule => rule.Machines is not [])];
    }
}
