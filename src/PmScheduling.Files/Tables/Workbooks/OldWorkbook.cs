using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace PmScheduling.Files;

/// <summary>Reads an .xls workbook, through ExcelDataReader. Such a sheet has at most 65,536 rows of 256 cells.</summary>
internal static class OldWorkbook
{
    static OldWorkbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Sheet[] Sheets(byte[] bytes, string path)
    {
        using IExcelDataReader reader = Open(bytes);
        List<Sheet> sheets = [];
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            sheets.Add(new Sheet(path, Workbook.GuardedRows(path, Rows(bytes, sheets.Count)))
            {
                Name = reader.Name,
                IsHidden = reader.VisibleState != "visible",
                Merges = [.. (reader.MergeCells ?? []).Select(range => new Merge(range.FromColumn, range.FromRow + 1, range.ToRow + 1))],
            });
        }

        return [.. sheets];
    }

    private static IExcelDataReader Open(byte[] bytes) => ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false));

    private static IEnumerable<Row> Rows(byte[] bytes, int sheet)
    {
        using IExcelDataReader reader = Open(bytes);
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        Dictionary<int, NumberFormat> formats = [];
        NumberFormat FormatOf(int column) => reader.GetNumberFormatIndex(column) is var id && formats.TryGetValue(id, out NumberFormat? known)
            ? known
            : formats[id] = NumberFormat.Of(id, reader.GetNumberFormatString(column));
        for (int number = 1; reader.Read(); number++)
        {
            List<Cell> cells = [];
            for (int column = 0; column < reader.FieldCount; column++)
            {
                Workbook.Put(cells, column, reader.GetValue(column) switch
                {
                    null => default,
                    bool truth => Cell.Of(truth),
                    DateTime date => FormatOf(column).Apply(date.ToOADate(), 0),
                    TimeSpan length => new Cell(null, CellKind.Clock, length.TotalDays),
                    (double or int) and var amount => FormatOf(column).Apply(Convert.ToDouble(amount, CultureInfo.InvariantCulture), 0),
                    var text => Cell.Of($"{text}"),
                });
            }

            yield return new Row(number, [.. cells]) { IsHidden = reader.RowHeight == 0 };
        }
    }
}
