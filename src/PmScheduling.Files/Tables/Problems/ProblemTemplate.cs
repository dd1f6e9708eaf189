using System.Globalization;
using ClosedXML.Excel;

namespace PmScheduling.Files;

/// <summary>Writes a workbook to fill in: a sheet for every table, help for every column, and a small shop that solves as it is.</summary>
public static class ProblemTemplate
{
    internal const string HelpSheet = "help";

    /// <summary>Writes an .xlsx file, whole or not at all.</summary>
    /// <param name="path">The file to create. One that exists may have been filled in, and is never replaced.</param>
    /// <exception cref="InvalidInputException">The file exists, or cannot be written.</exception>
    public static void Write(string path) => OutputFile.Write(path, WriteTo, keptKind: "template");

    /// <summary>Writes an .xlsx file's content to a stream, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    public static void WriteTo(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var workbook = new XLWorkbook();
        foreach ((string name, TemplateColumn[] columns) in TemplateSheets.All)
        {
            IXLWorksheet sheet = AddSheet(workbook, name, columns);
            foreach ((int index, TemplateColumn column) in columns.Index())
            {
                IXLDataValidation hint = sheet.Cell(1, index + 1).CreateDataValidation();
                (hint.InputTitle, hint.InputMessage) = (column.Header, column.Help);
            }
        }

        (string Sheet, TemplateColumn Column)[] lines = [.. TemplateSheets.All.SelectMany(sheet => sheet.Columns, (sheet, column) => (sheet.Name, column))];
        AddSheet(workbook, HelpSheet,
        [
            new("sheet", "", [.. lines.Select(line => line.Sheet)]),
            new("column", "", [.. lines.Select(line => line.Column.Header)]),
            new("what it holds", "", [.. lines.Select(line => line.Column.Help)]),
        ]);

        // ClosedXML seeks and reads back, which a network stream cannot do.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(stream);
    }

    /// <summary>Writes an .xlsx file's content to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteAsync(Stream stream, CancellationToken cancellationToken = default) => OutputStream.WriteAsync(stream, WriteTo, cancellationToken);

    private static IXLWorksheet AddSheet(XLWorkbook workbook, string name, TemplateColumn[] columns)
    {
        IXLWorksheet sheet = workbook.AddWorksheet(name);
        foreach ((int index, TemplateColumn column) in columns.Index())
        {
            sheet.Cell(1, index + 1).Value = column.Header;
            foreach ((int row, object? value) in column.Cells.Index())
            {
                IXLCell cell = sheet.Cell(row + 2, index + 1);
                cell.Value = XLCellValue.FromObject(value, CultureInfo.InvariantCulture);
                if (value is DateTime date)
                {
                    cell.Style.NumberFormat.Format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm";
                }
            }

            sheet.Column(index + 1).Width = 3 + column.Cells.Append(column.Header).Max(value => value is DateTime ? 16 : (value as string)?.Length ?? 6);
        }

        IXLStyle headers = sheet.Range(1, 1, 1, columns.Length).Style;
        headers.Font.Bold = true;
        headers.Fill.BackgroundColor = XLColor.FromArgb(0xE8, 0xEE, 0xF4);
        sheet.SheetView.FreezeRows(1);
        return sheet;
    }
}
