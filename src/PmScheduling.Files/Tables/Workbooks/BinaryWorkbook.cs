using System.Buffers.Binary;
using System.Text;

namespace PmScheduling.Files;

/// <summary>Reads the values of an .xlsb workbook, whose parts are runs of the records that Microsoft's [MS-XLSB] describes.</summary>
internal sealed class BinaryWorkbook(WorkbookPackage package, string path)
{
    private const int LongestRecord = 1 << 20;
    private string[] strings = [];
    private NumberFormat[] styles = [];
    private int dateShift;

    private enum Record
    {
        Row = 0,
        Blank = 1,
        PackedNumber = 2,
        Error = 3,
        Truth = 4,
        Number = 5,
        Text = 6,
        SharedText = 7,
        FormulaText = 8,
        FormulaNumber = 9,
        FormulaTruth = 10,
        FormulaError = 11,

        // From here, the first seven kinds of cell come again without their column, which is the next one.
        FirstShortCell = 12,
        LastShortCell = 18,
        SharedString = 19,
        Format = 44,
        Style = 47,
        RichText = 62,
        Settings = 153,
        Sheet = 156,
        Merge = 176,
        BeginCellStyles = 617,
        EndCellStyles = 618,
    }

    public Sheet[] Sheets()
    {
        dateShift = Records(package.Book).Any(record => record.Type == Record.Settings && (record.Data[0] & 1) == 1) ? Workbook.DaysFrom1900To1904 : 0;
        strings = [.. Records(package.PartOfType("sharedStrings")).Where(record => record.Type == Record.SharedString).Select(record => Text(record.Data, 1))];
        (Record Type, byte[] Data)[] styling = [.. Records(package.PartOfType("styles"))];
        ILookup<int, string> codes = styling.Where(record => record.Type == Record.Format).ToLookup(record => Short(record.Data, 0), record => Text(record.Data, 2));
        styles =
        [
            .. styling.SkipWhile(record => record.Type != Record.BeginCellStyles).TakeWhile(record => record.Type != Record.EndCellStyles)
                .Where(record => record.Type == Record.Style).Select(record => Short(record.Data, 2)).Select(id => NumberFormat.Of(id, codes[id].FirstOrDefault())),
        ];
        Sheet Open(byte[] data)
        {
            HashSet<Merge> merges = [];
            string link = Text(data, 8);
            return new Sheet(path, Workbook.GuardedRows(path, Rows(package.PartWithId(link), merges)))
            {
                Name = Text(data, 12 + (2 * link.Length)),
                IsHidden = Whole(data, 0) != 0,
                Merges = merges,
                DateShift = dateShift,
            };
        }

        return [.. Records(package.Book).Where(record => record.Type == Record.Sheet).Select(record => Open(record.Data))];
    }

    private static int Short(byte[] data, int at) => BinaryPrimitives.ReadUInt16LittleEndian(data.AsSpan(at));

    private static int Whole(byte[] data, int at) => BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(at));

    private static string Text(byte[] data, int at) => Encoding.Unicode.GetString(data, at + 4, 2 * Math.Max(0, Whole(data, at)));

    // The upper 30 bits are a whole number or the top of a double, and the lowest says that it counts hundredths.
    private static double Unpack(int bits) => ((bits & 2) != 0 ? bits >> 2 : BitConverter.Int64BitsToDouble((long)(bits & ~3) << 32)) / ((bits & 1) != 0 ? 100 : 1);

    private IEnumerable<(Record Type, byte[] Data)> Records(string part)
    {
        using var stream = new BufferedStream(package.Open(part) ?? Stream.Null);
        using var reader = new BinaryReader(stream);
        while (stream.ReadByte() is >= 0 and var first)
        {
            int type = first < 0x80 ? first : (first & 0x7F) | (reader.ReadByte() << 7);
            byte[] data = reader.Read7BitEncodedInt() is >= 0 and <= LongestRecord and var length ? new byte[length] : throw new InvalidDataException("A record is too long.");
            stream.ReadExactly(data);
            yield return ((Record)type, data);
        }
    }

    private IEnumerable<Row> Rows(string part, HashSet<Merge> merges)
    {
        List<Cell> cells = [];
        (int number, int column, bool hidden) = (0, -1, false);
        foreach ((Record type, byte[] data) in Records(part))
        {
            switch (type)
            {
                case Record.Row:
                    yield return new Row(number, [.. cells]) { IsHidden = hidden };
                    cells.Clear();
                    (number, column, hidden) = (Whole(data, 0) + 1, -1, (data[11] & 0x10) != 0);
                    break;
                case < Record.FirstShortCell or Record.RichText:
                    column = Whole(data, 0);
                    Workbook.Put(cells, column, ReadCell(type, data, 4));
                    break;
                case <= Record.LastShortCell:
                    Workbook.Put(cells, ++column, ReadCell(type - Record.FirstShortCell + Record.Blank, data, 0));
                    break;
                case Record.Merge:
                    merges.Add(new Merge(Whole(data, 8), Whole(data, 0) + 1, Whole(data, 4) + 1));
                    break;
            }
        }

        yield return new Row(number, [.. cells]) { IsHidden = hidden };
    }

    /// <summary>From <paramref name="at"/>, a cell has four bytes of style and then its value.</summary>
    private Cell ReadCell(Record type, byte[] data, int at)
    {
        NumberFormat format = styles.ElementAtOrDefault(Whole(data, at) & 0xFF_FFFF) ?? NumberFormat.General;
        at += 4;
        return type switch
        {
            Record.PackedNumber => format.Apply(Unpack(Whole(data, at)), dateShift),
            Record.Number or Record.FormulaNumber => format.Apply(BinaryPrimitives.ReadDoubleLittleEndian(data.AsSpan(at)), dateShift),
            Record.Truth or Record.FormulaTruth => Cell.Of(data[at] != 0),
            Record.Error or Record.FormulaError => new Cell("an error value", CellKind.Error),
            Record.Text or Record.FormulaText => Cell.Of(Text(data, at)),
            Record.RichText => Cell.Of(Text(data, at + 1)),
            Record.SharedText => Cell.Of(strings[Whole(data, at)]),
            _ => default,
        };
    }
}
