namespace PmScheduling.Files;

/// <summary>What holds for the whole problem, with a row for each setting, so that a workbook needs no options.</summary>
internal static class SettingsTable
{
    private static readonly Field Setting = new("setting", FieldKind.Text, "");
    private static readonly Field Value = new("value", FieldKind.Text, "");

    public static TableKind Kind { get; } = new("settings", "settings", [Setting, Value]) { Needs = [[Setting, Value]], Labels = [Setting] };

    public static ProblemParts Read(Table table)
    {
        var parts = new ProblemParts();
        foreach (Row row in table.Rows)
        {
            string setting = table.Text(row, Setting) ?? "";
            try
            {
                parts = (Header.Parse(0, setting).Key, table.Text(row, Value)) switch
                {
                    (_, null) => parts,
                    ("name", var name) => parts with { Name = name },
                    ("start", var start) => parts with { Start = table.Options.ParseDate(start) },
                    ("objective", var objective) => parts with { Objective = ObjectiveNames.Parse(objective) },
                    ("timecost", _) => parts with { TimeCost = table.Cost(row, Value) ?? 0 },
                    _ => throw new InvalidInputException(setting, $"the setting {Words.Quoted(setting)} is unknown; use name, start, objective or timeCost."),
                };
            }
            catch (InvalidInputException error)
            {
                table.Fault(row, Value, error.Faults[0].Message);
            }
        }

        if (table.Options.Start is not null && parts.Start is not null && parts.Start != table.Options.Start)
        {
            table.Note($"{TableSetting.Start} replaces its start.");
        }

        return parts;
    }
}
