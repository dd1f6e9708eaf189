using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;
using CsvHelper.Configuration;

namespace PmScheduling.Files;

/// <summary>Writes machines as a table that <see cref="MachineTable"/> reads back unchanged.</summary>
internal static class MachineTableWriter
{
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

    public static void WriteCsv(Stream stream, IReadOnlyList<Machine> machines)
    {
        // Excel needs the byte-order mark to read anything beyond ASCII; other programs are happier without it.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: !machines.All(machine => Ascii.IsValid(machine.Id)));
        using var csv = new CsvWriter(new StreamWriter(stream, encoding, leaveOpen: true), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            // A spreadsheet set to split at semicolons or tabs must not find a formula in the middle of a name.
            ShouldQuote = cell => cell.Field?.Any(letter => letter is ',' or ';' or '"' or < ' ') == true,
        });
        IEnumerable<string> Cells(Machine machine) =>
            Columns.Select(column => column.Value(machine)?.ToString(CultureInfo.InvariantCulture) ?? "").Prepend(FormulaGuard.Add(machine.Id));
        foreach (IEnumerable<string> row in machines.Select(Cells).Prepend(Headers))
        {
            foreach (string cell in row)
            {
                csv.WriteField(cell);
            }

            csv.NextRecord();
        }
    }

    public static void WriteWorkbook(Stream stream, IReadOnlyList<Machine> machines)
    {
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
