using ClosedXML.Excel;
using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>Writes fitted machines as a table that <see cref="MachineTable"/> reads back unchanged.</summary>
internal static class MachineTableWriter
{
    private const int LongestText = 32_766;

    private static readonly (string Header, Func<Machine, object?> Value)[] Usual =
    [
        ("shape", machine => machine.Shape),
        ("scale", machine => machine.Scale),
        ("pmTime", machine => machine.PmTime),
        ("repairTime", machine => machine.RepairTime),
        ("repairShape", machine => machine.RepairShape),
        ("age", machine => machine.Age),
        ("pmInterval", machine => machine.PmInterval),
    ];

    public static void WriteCsv(Stream stream, FitReport report)
    {
        var columns = Columns(report);
        CsvText.Write(stream, Headers(report), report.ToMachines().Select(machine => columns.Select(column => column.Value(machine)).Prepend(machine.Id)));
    }

    public static void WriteWorkbook(Stream stream, FitReport report)
    {
        IReadOnlyList<Machine> machines = report.ToMachines();
        var columns = Columns(report);

        // A shortened id would no longer match the order list.
        if (machines.FirstOrDefault(machine => machine.Id.Length > LongestText) is { Id: var id })
        {
            throw new InvalidInputException(
                $"machine \"{UserText.Fit(id, 40)}\"",
                FormattableString.Invariant($"its name has {id.Length:N0} characters, more than a workbook's cell holds; shorten it, or write a .csv file."));
        }

        using var workbook = new XLWorkbook();
        IXLWorksheet sheet = workbook.AddWorksheet("Machines");
        foreach ((int index, string header) in Headers(report).Index())
        {
            sheet.Cell(1, index + 1).SetValue(header).Style.Font.Bold = true;
            sheet.Column(index + 1).Width = index == 0 ? 24 : 14;
        }

        foreach ((int row, Machine machine) in machines.Index())
        {
            foreach ((int column, object? value) in columns.Select(column => column.Value(machine)).Prepend(machine.Id).Index())
            {
                // ClosedXML takes one leading apostrophe for Excel's mark of text, and drops it.
                sheet.Cell(row + 2, column + 1).Value = value is string text
                    ? (XLCellValue)((text.StartsWith('\'') ? "'" : "") + (column == 0 ? text : UserText.Fit(text, LongestText)))
                    : (double?)value;
            }
        }

        sheet.SheetView.FreezeRows(1);
        workbook.SaveAs(stream);
    }

    private static List<(string Header, Func<Machine, object?> Value)> Columns(FitReport report)
    {
        List<(string Header, Func<Machine, object?> Value)> columns = [.. Usual];
        if (report.Fits.Any(fit => fit.PmEffect is not null))
        {
            columns.Add(("pmEffect", machine => machine.CanFail ? machine.PmEffect : null));
        }

        // Routings and orders may name a group in place of its machines.
        ILookup<string, string?> pools = report.Fits.ToLookup(fit => fit.Machine, fit => fit.Pool);
        if (report.Fits.Select(fit => fit.Pool).OfType<string>().Distinct().Skip(1).Any())
        {
            columns.Add(("group", machine => pools[machine.Id].FirstOrDefault()));
        }

        return columns;
    }

    private static IEnumerable<string> Headers(FitReport report) => Columns(report).Select(column => column.Header).Prepend("id");
}
