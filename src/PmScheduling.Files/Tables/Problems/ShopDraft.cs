namespace PmScheduling.Files;

/// <summary>What the tables of one problem share while they are read, and the row from which each item comes.</summary>
internal sealed class ShopDraft(TableReading reading)
{
    private readonly List<(string Kind, string? Id, Table Table, Row Row)> sources = [];

    public TableReading Reading => reading;

    public NameBook Families { get; } = new();

    public NameBook Tools { get; } = new();

    public bool HasChangeovers { get; init; }

    public void CameFrom(string kind, string? id, Table table, Row row) => sources.Add((kind, id, table, row));

    /// <summary>Builds the problem. The builder's faults name items, and are moved to the cells that these come from.</summary>
    public Problem Build(ProblemParts parts, Func<InputFault, Table?> tableOf)
    {
        try
        {
            return new ProblemBuilder(parts).Build();
        }
        catch (InvalidInputException error)
        {
            var places = sources.ToLookup(source => new ItemName(source.Kind, source.Id).ToString());
            foreach (InputFault fault in error.Faults)
            {
                if (places[fault.Item].LastOrDefault() is not (_, _, { } table, var row))
                {
                    reading.Fault(tableOf(fault)?.Place ?? fault.Item, fault.Field, tableOf(fault) is null || fault.Item == "problem" ? fault.Message : $"{fault.Item}: {fault.Message}");
                    continue;
                }

                Field? named = table.Layout.Kind.Fields.FirstOrDefault(field => field.Name == fault.Field);
                string hint = named is null || table.Has(named) || table.Layout.Kind != MachineTable.Kind ? "" : $" No column is read as {named.Name}; {TableSetting.Column(named.Name, "HEADER")} names one.";
                table.Fault(row, named ?? table.Layout.Kind.Fields[0], $"{fault.Item}: {fault.Message}{hint}");
            }

            reading.ThrowIfAny();
            throw;
        }
    }
}
