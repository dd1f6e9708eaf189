using System.Xml;
using ExcelDataReader.Exceptions;

namespace PmScheduling.Files;

/// <summary>Opens an Excel file of any of its three formats, and turns a damaged one into a fault.</summary>
internal static class Workbook
{
    public const int DaysFrom1900To1904 = 1462;

    /// <summary>Null if the bytes are no workbook.</summary>
    public static Sheet[]? Sheets(byte[] bytes, string path) => bytes switch
    {
        [(byte)'P', (byte)'K', < 8, < 9, ..] => Guarded(path, () => new WorkbookPackage(bytes, path) is var package && package.IsBinary
            ? new BinaryWorkbook(package, path).Sheets()
            : new XmlWorkbook(package, path).Sheets()),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Guarded(path, () => OldWorkbook.Sheets(bytes, path)),
        _ => null,
    };

    /// <summary>The rows that are not empty. They are read later than the workbook is opened, so they need the guard too.</summary>
    public static IEnumerable<Row> GuardedRows(string path, IEnumerable<Row> all)
    {
        using IEnumerator<Row> rows = all.Where(row => row.Cells.Length > 0).GetEnumerator();
        Func<bool> advance = rows.MoveNext;
        while (Guarded(path, advance))
        {
            yield return rows.Current;
        }
    }

    /// <summary>Puts a cell into a row that lists only its filled ones.</summary>
    public static void Put(List<Cell> cells, int column, Cell cell)
    {
        if (column is < 0 or >= Sheet.MostColumns)
        {
            throw new InvalidDataException("A cell is beyond the last column.");
        }

        if (!cell.IsEmpty)
        {
            cells.AddRange(Enumerable.Repeat(default(Cell), Math.Max(0, column + 1 - cells.Count)));
            cells[column] = cell;
        }
    }

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new InvalidInputException(path, "the workbook has a password; save it without one.");
        }
        catch (Exception error) when (error is not InvalidInputException
            && error is InvalidDataException or XmlException or FormatException or OverflowException or IOException or InvalidOperationException or NotSupportedException
                or ExcelReaderException or ArgumentException or IndexOutOfRangeException or KeyNotFoundException or NullReferenceException)
        {
            // ExcelDataReader checks little, so a damaged file shows as almost any error.
            throw new InvalidInputException(path, $"this is not a readable workbook; save it as .xlsx or CSV again. {error.Message}");
        }
    }
}
