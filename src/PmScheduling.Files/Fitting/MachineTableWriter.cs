using ClosedXML.Excel;
using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>Writes fitted machines as a table that <see cref="MachineTable"/> reads back unchanged.</summary>
internal static class MachineTableWriter
{
    private const int LongestText = 32_766;

    private static readonly (string Header, Func<Machine, double?> Value)[] Usual =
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
        CsvText.Write(stream, Headers(report), report.ToMachines().Select(machine => columns.Select(column => (object?)column.Value(machine)).Prepend(machine.Id)));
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
            // ClosedXML takes one leading apostrophe for Excel's mark of text, and drops it.
            sheet.Cell(row + 2, 1).Value = machine.Id.StartsWith('\'') ? $"'{machine.Id}" : machine.Id;
            foreach ((int column, double? value) in columns.Select(column => column.Value(machine)).Index())
            {
                sheet.Cell(row + 2, column + 2).Value = value;
            }
        }

        sheet.SheetView.FreezeRows(1);
        workbook.SaveAs(stream);
    }

    private static (string Header, Func<Machine, double?> Value)[] Columns(FitReport report) =>
        report.Fits.Any(fit => fit.PmEffect is not null) ? [.. Usual, ("pmEffect", machine => machine.CanFail ? machine.PmEffect : null)] : Usual;

    private static IEnumerable<string> Headers(FitReport report) => Columns(report).Select(column => column.Header).Prepend("id");
}
