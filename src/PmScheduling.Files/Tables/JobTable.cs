using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>The order list.</summary>
internal static class JobTable
{
    private const string DurationHeaders =
        "processingtime processtime proctime productiontime runtime machinetime totaltime jobduration jobtime operationtime worktime workcontent "
        + "estimatedduration estimatedtime plannedduration plannedtime processing production run total work estimated planned time hours hrs minutes days length "
        + "duracion tiempodeproceso tiempodeprocesamiento tiempo horas dauer bearbeitungszeit duree p pj";

    private static readonly Field Id = new("id", FieldKind.Text, "job* order* workorder* productionorder* wo* task* lot* batch* orden pedido trabajo auftrag* no nr number code ref") { Alias = "job" };
    private static readonly Field Name = new("name", FieldKind.Text, "jobname ordername productname description product item part article partname productdescription nombre producto descripcion bezeichnung produkt artikel");
    private static readonly Field Duration = new("duration", FieldKind.Span, DurationHeaders)
    {
        AddsUp = true,

        // "Total hours" is a time, but "Total" may be a price, and "Length (m)" is the product's.
        Accepts = header => !header.IsPerPiece && header.Stem switch
        {
            "total" or "production" or "run" or "planned" or "estimated" => header.Unit is not null,
            "length" => header.UnknownWords.Length == 0 && Words.Key(header.Remark) != "m",
            _ => true,
        },
    };

    private static readonly Field UnitTime = new("unitTime", FieldKind.Span, $"cycletime piecetime unitprocessingtime unitduration cycle unit tiempounitario stuckzeit seconds duration {DurationHeaders}")
    {
        Accepts = header => header.IsPerPiece || UnitHeaders.Contains(header.Stem),
    };

    private static readonly string[] UnitHeaders = ["unittime", "cycletime", "piecetime", "unitprocessingtime", "unitduration", "tiempounitario", "stuckzeit"];
    private static readonly Field Quantity = new("quantity", FieldKind.Number, "qty orderquantity orderqty units pieces pcs lotsize batchsize demand amount count cantidad unidades demanda menge stuckzahl quantite") { AddsUp = true };
    private static readonly Field Release = new("release", FieldKind.Moment, "releasedate releasetime released releasedat earlieststart earlieststartdate availablefrom available availabledate ready readydate readytime notbefore arrival arrivaldate arrivaltime liberacion fechadeliberacion freigabe r rj");
    private static readonly Field Due = new("due", FieldKind.Moment, "duedate duetime dueby dueat deadline deliverydate delivery needby needbydate requireddate promiseddate shipdate entrega fechadeentrega liefertermin termin echeance dj");

    // "Weight (kg)" is the product's, not the job's.
    private static readonly Field Weight = new("weight", FieldKind.Number, "jobweight priorityweight importance ponderacion gewichtung wj")
    {
        Accepts = header => Words.Key(header.Remark) is not ("kg" or "kgs" or "g" or "t" or "lb" or "lbs" or "oz" or "tons" or "tonnes"),
    };

    private static readonly Field Machines = new("machines", FieldKind.Text, "allowedmachines eligiblemachines machinesallowed allowed eligible machine* maquinas maquina maschinen maschine");

    public static TableKind Kind { get; } =
        new("jobs", "jobs job orders order orderlist joblist workorders productionorders ordenes pedidos trabajos auftrage", [Id, Name, Duration, UnitTime, Quantity, Release, Due, Weight, Machines])
        {
            Needs = [[Duration], [UnitTime, Quantity]],
            Labels = [Id],
            DistrustsTotals = true,
        };

    /// <summary>One job for each of the table's rows.</summary>
    public static Job[] Read(Table table, IEnumerable<string> machineIds)
    {
        string[] ids = Ids(table);
        double?[] releases = table.Dates.FromStart(Release, "those jobs may begin at once");
        double?[] dues = table.Dates.FromStart(Due, "those jobs are late in any plan, and their lateness counts from the start");
        ILookup<string, string> machines = machineIds.ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. table.Rows.Select((row, index) => new Job
            {
                Id = ids[index],
                Name = table.Text(row, Name),
                Duration = ReadDuration(table, row),
                Release = releases[index] ?? 0,
                Due = dues[index],
                Weight = table.Number(row, Weight) ?? 1,
                AllowedMachines = table.Text(row, Machines) is { } allowed ? Split(allowed, machines) : null,
            }),
        ];
    }

    private static string[] Ids(Table table)
    {
        if (table.Has(Id))
        {
            return RowIds.Read(table, Id, "job");
        }

        if (table.Has(Name) && table.Rows.Select(row => table.Peek(row, Name).Text).Where(name => name.Length > 0).Distinct().Count() == table.Rows.Count)
        {
            table.Note("no id column, so the jobs go by their names.");
            return RowIds.Read(table, Name, "job");
        }

        table.Note("no id column, so the jobs are numbered from 1; --column id=HEADER names one.");
        return [.. Enumerable.Range(1, table.Rows.Count).Select(number => Invariant($"{number}"))];
    }

    private static double ReadDuration(Table table, Row row)
    {
        if (table.Times.Hours(row, Duration) is { } duration)
        {
            return duration;
        }

        if (!table.Has(UnitTime) || !table.Has(Quantity))
        {
            table.Fault(row, Duration, "duration is empty; give the job's processing time, or delete the row.");
            return 0;
        }

        double Factor(Field field, double? value)
        {
            if (value is not >= 0)
            {
                table.Fault(row, field, Invariant($"{field.Name} is {value as object ?? "empty"}, but the job's duration needs a unit time and a quantity of 0 or more."));
            }

            return Math.Max(0, value ?? 0);
        }

        return Factor(UnitTime, table.Times.Hours(row, UnitTime)) * Factor(Quantity, table.Number(row, Quantity));
    }

    /// <summary>The machines in a cell. A name may itself hold a separator, so the gentlest split that gives only known names wins.</summary>
    private static string[]? Split(string text, ILookup<string, string> machines)
    {
        if (!machines.Contains(text) && text.ToUpperInvariant() is "ALL" or "ANY" or "*" or "-")
        {
            return null;
        }

        string[] Parts(string separators) => text.Split(separators.ToCharArray(), StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[] names = machines.Contains(text)
            ? [text]
            : ((string[])[";|\n", ";|\n,", ";|\n,/+", ";|\n,/+ "]).Select(Parts).FirstOrDefault(parts => parts.All(machines.Contains)) ?? Parts(";|\n,");
        return Array.ConvertAll(names, name => machines[name].Count() == 1 ? machines[name].First() : name);
    }
}
