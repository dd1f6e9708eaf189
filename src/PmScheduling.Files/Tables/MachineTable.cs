namespace PmScheduling.Files;

/// <summary>The machine list.</summary>
internal static class MachineTable
{
    /// <summary>What any table may call its machine column.</summary>
    public const string MachineHeaders = "machine* machinename equipment* asset* resource* workcenter* workcentre* system* maquina equipo maschine anlage";

    private static readonly Field Id = new("id", FieldKind.Text, $"{MachineHeaders} name press line code no") { Alias = "machine" };
    private static readonly Field Shape = new("shape", FieldKind.Number, "beta β weibullshape weibullbeta shapeparameter shapebeta shapeβ weibullβ forma");
    private static readonly Field Scale = new("scale", FieldKind.Span, "eta η weibullscale weibulleta scaleparameter scaleeta scaleη weibullη characteristiclife alpha theta escala");
    private static readonly Field PmTime = new("pmTime", FieldKind.Span, "pmduration meanpmtime preventivemaintenancetime preventivemaintenanceduration maintenancetime maintenanceduration servicetime pm tp tpm tiempodemantenimiento wartungsdauer");
    private static readonly Field RepairTime = new("repairTime", FieldKind.Span, "mttr meanrepairtime meantimetorepair averagerepairtime repairduration timetorepair repair ttr tr tiempodereparacion reparaturdauer");
    private static readonly Field RepairShape = new("repairShape", FieldKind.Number, "repairbeta repairtimeshape ttrshape");
    private static readonly Field Age = new("age", FieldKind.Span, "currentage initialage machineage hourssincepm hourssincelastpm dayssincepm dayssincelastpm timesincepm timesincelastpm sincelastpm edad alter");
    private static readonly Field Ready = new("ready", FieldKind.Moment, "readytime readydate readyat availablefrom availableat freefrom freeat disponibledesde");
    private static readonly Field PmInterval = new("pmInterval", FieldKind.Span, "maintenanceinterval serviceinterval currentpminterval pmevery pmperiod interval intervalo wartungsintervall");

    public static TableKind Kind { get; } =
        new("machines", "machines machine machinelist equipment assets resources maquinas equipos maschinen", [Id, Shape, Scale, PmTime, RepairTime, RepairShape, Age, Ready, PmInterval])
        {
            Needs = [[Id]],
            Labels = [Id],
        };

    /// <summary>One machine for each of the table's rows.</summary>
    public static Machine[] Read(Table table)
    {
        string[] ids = RowIds.Read(table, Id, "machine");
        double?[] readies = table.Dates.FromStart(Ready, "those machines are free at once");
        Machine[] machines =
        [
            .. table.Rows.Select((row, index) => new Machine
            {
                Id = ids[index],
                Shape = table.Number(row, Shape),
                Scale = table.Times.Hours(row, Scale),
                PmTime = table.Times.Hours(row, PmTime),
                RepairTime = table.Times.Hours(row, RepairTime),
                RepairShape = table.Number(row, RepairShape),
                Age = table.Times.Hours(row, Age) ?? 0,
                Ready = readies[index] ?? 0,
                PmInterval = table.Times.Hours(row, PmInterval),
            }),
        ];
        if (machines.Any(machine => !machine.CanFail))
        {
            table.Note($"no shape and scale for {Words.List(machines.Where(machine => !machine.CanFail).Select(machine => Words.Quoted(machine.Id)))}; such a machine never fails.");
        }

        return machines;
    }
}
