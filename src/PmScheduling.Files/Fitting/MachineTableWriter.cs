using ClosedXML.Excel;

namespace PmScheduling.Files;

/// <summary>Writes machines as a table that <see cref="MachineTable"/> reads back unchanged.</summary>
internal static class MachineTableWriter
{
    private const int LongestText = 32_766;

    private static readonly (string Header, Func<Machine, double?> Value)[] Columns =
    [
        ("shape", machine => machine.Shape),
        ("scale", machine => machine.Scale),
        ("pmTime", machine => machine.PmTime),
        ("repairTime", machine => machine.RepairTime),
        ("repairShape", machine => machine.RepairShape),
        ("age", machine => machine.Age),
        ("pmInterval", machine => machine.PmInterval),
    ];

    private static IEnumerable<string> Headers => Columns.Select(column => column.Header).Prepend("id");

    public static void WriteCsv(Stream stream, IReadOnlyList<Machine> machines) =>
        CsvText.Write(stream, Headers, machines.Select(machine => Columns.Select(column => (object?)column.Value(machine)).Prepend(machine.Id)));

    public static void WriteWorkbook(Stream stream, IReadOnlyList<Machine> machines)
    {
        // A shortened id would no longer match the order list.
        if (machines.FirstOrDefault(machine => machine.Id.Length > LongestText) is { Id: var id })
        {
            throw new InvalidInputException(
                $"machine \"{UserText.Fit(id, 40)}\"",
                FormattableString.Invariant($"its name has {id.Length:N0} characters, more than a workbook's cell holds; shorten it, or write a .csv file."));
        }

        using var workbook = new XLWorkbook();
        IXLWorksheet sheet = workbook.AddWorksheet("Machines");
        foreach ((int index, string header) in Headers.Index())
        {
            sheet.Cell(1, index + 1).SetValue(header).Style.Font.Bold = true;
            sheet.Column(index + 1).Width = index == 0 ? 24 : 14;
        }

        foreach ((int row, Machine machine) in machines.Index())
        {
            // ClosedXML takes one leading apostrophe for Excel's mark of text, and drops it.
            sheet.Cell(row + 2, 1).Value = machine.Id.StartsWith('\'') ? $"'{machine.Id}" : machine.Id;
            foreach ((int column, double? value) in Columns.Select(column => column.Value(machine)).Index())
            {
                sheet.Cell(row + 2, column + 2).Value = value;
            }
        }

        sheet.SheetView.FreezeRows(1);
        workbook.SaveAs(stream);
    }
}
