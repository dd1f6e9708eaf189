using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace PmScheduling.Files;

/// <summary>
/// Reads the values of an .xlsx workbook as a stream. ClosedXML would first build every cell of every sheet with its
/// formatting, which a long table or an unused sheet makes slow, and it sets no limit on what a file unzips to.
/// </summary>
internal sealed partial class Workbook
{
    private const int DaysFrom1900To1904 = 1462;
    private readonly string path;
    private readonly IReadOnlyList<ZipArchiveEntry> entries;
    private string[] strings = [];
    private NumberFormat[] styles = [];
    private int dateShift;

    private Workbook(byte[] bytes, string path)
    {
        this.path = path;
        entries = new ZipArchive(new MemoryStream(bytes)).Entries;
    }

    public static Sheet[] Sheets(byte[] bytes, string path) => Guarded(path, () => new Workbook(bytes, path).Open());

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or FormatException or OverflowException or IOException or InvalidOperationException or NotSupportedException)
        {
            throw new InvalidInputException(path, $"this is not a readable .xlsx workbook; save it again as .xlsx or CSV. {error.Message}");
        }
    }

    private static IEnumerable<XElement> All(XElement? root, string name) => root?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private static string Attribute(XElement element, string name) => element.Attributes().FirstOrDefault(each => each.Name.LocalName == name)?.Value ?? "";

    /// <summary>The text within the reader's element, without phonetic guides or formulas; null for a formula with no saved result.</summary>
    private static string? Content(XmlReader reader)
    {
        (string? text, bool isValue, bool hasFormula, bool isText) = (null, false, false, reader.GetAttribute("t") == "str");
        int depth = reader.Depth;
        int guideDepth = int.MaxValue;
        bool hasContent = !reader.IsEmptyElement;
        StringBuilder? runs = null;
        while (hasContent && reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                guideDepth = reader.LocalName == "rPh" ? reader.Depth : reader.Depth <= guideDepth ? int.MaxValue : guideDepth;
                isValue = reader.LocalName is "v" or "t" && reader.Depth < guideDepth && !reader.IsEmptyElement;
                hasFormula |= reader.LocalName == "f";
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                isValue = false;
            }
            else if (isValue && text is null)
            {
                text = reader.Value;
            }
            else if (isValue)
            {
                (runs ??= new StringBuilder(text)).Append(reader.Value);
            }
        }

        return runs?.ToString() ?? text ?? (hasFormula && !isText ? null : "");
    }

    private static string Unescaped(string text) => text.Contains("_x", StringComparison.Ordinal)
        ? Escape().Replace(text, match => ((char)Convert.ToInt32(match.Groups[1].Value, 16)).ToString())
        : text;

    private static int ColumnOf(string? reference, int next)
    {
        int column = 0;
        for (int at = 0; at < reference?.Length && char.IsAsciiLetter(reference[at]) && column <= Sheet.MostColumns; at++)
        {
            column = (26 * column) + (reference[at] & 31);
        }

        return column > Sheet.MostColumns ? throw new InvalidDataException($"Cell {reference} is beyond the last column.") : column > 0 ? column - 1 : next;
    }

    private static int RowOf(string reference) => int.Parse(string.Concat(reference.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture);

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    private Sheet[] Open()
    {
        if (entries.Sum(entry => (double)entry.Length) > Limits.MaxFileBytes)
        {
            throw new InvalidInputException(path, $"the workbook unzips to more than the limit of {Limits.MaxFileBytes >> 20} MB; remove what is not needed, or save its tables as CSV.");
        }

        XElement book = Load("xl/workbook.xml") ?? throw new InvalidDataException("It has no list of sheets; .ods and .xlsb files are not read.");
        XElement[] links = [.. All(Load("xl/_rels/workbook.xml.rels"), "Relationship")];
        string Part(string attribute, Func<string, bool> matches) =>
            links.Where(link => matches(Attribute(link, attribute))).Select(link => Attribute(link, "Target"))
                .Select(target => target.StartsWith('/') ? target[1..] : $"xl/{target}").FirstOrDefault("");

        dateShift = All(book, "workbookPr").Any(settings => Attribute(settings, "date1904") is "1" or "true") ? DaysFrom1900To1904 : 0;
        strings = [.. Elements(Part("Type", type => type.EndsWith("/sharedStrings", StringComparison.Ordinal)))
            .Where(reader => reader.LocalName == "si").Select(reader => Unescaped(Content(reader) ?? ""))];
        XElement? formats = Load(Part("Type", type => type.EndsWith("/styles", StringComparison.Ordinal)));
        ILookup<string, string> codes = All(formats, "numFmt").ToLookup(format => Attribute(format, "numFmtId"), format => Attribute(format, "formatCode"));
        styles = [.. All(All(formats, "cellXfs").FirstOrDefault(), "xf").Select(style => Attribute(style, "numFmtId")).Select(id => NumberFormat.Of(id, codes[id].FirstOrDefault()))];
        Sheet Open(XElement sheet)
        {
            HashSet<Merge> merges = [];
            return new Sheet(path, GuardedRows(Part("Id", id => id == Attribute(sheet, "id")), merges))
            {
                Name = Attribute(sheet, "name"),
                IsHidden = Attribute(sheet, "state") is "hidden" or "veryHidden",
                Merges = merges,
                DateShift = dateShift,
            };
        }

        return [.. All(book, "sheet").Select(Open)];
    }

    private XmlReader? Reader(string part) =>
        entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)) is { } entry
            ? XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true, CheckCharacters = false, IgnoreComments = true })
            : null;

    private XElement? Load(string part)
    {
        using XmlReader? reader = Reader(part);
        return reader is null ? null : XElement.Load(reader);
    }

    private IEnumerable<XmlReader> Elements(string part)
    {
        using XmlReader? reader = Reader(part);
        while (reader is not null && reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }

    private IEnumerable<Row> GuardedRows(string part, HashSet<Merge> merges)
    {
        using IEnumerator<Row> rows = Rows(part, merges).Where(row => row.Cells.Length > 0).GetEnumerator();
        Func<bool> advance = rows.MoveNext;
        while (Guarded(path, advance))
        {
            yield return rows.Current;
        }
    }

    private IEnumerable<Row> Rows(string part, HashSet<Merge> merges)
    {
        List<Cell> cells = [];
        (int number, int column, bool hidden) = (0, -1, false);
        foreach (XmlReader reader in Elements(part))
        {
            if (reader.LocalName == "row")
            {
                yield return new Row(number, [.. cells]) { IsHidden = hidden };
                cells.Clear();
                number = reader.GetAttribute("r") is { } given ? int.Parse(given, CultureInfo.InvariantCulture) : number + 1;
                (column, hidden) = (-1, reader.GetAttribute("hidden") is "1" or "true");
            }
            else if (reader.LocalName == "c")
            {
                column = ColumnOf(reader.GetAttribute("r"), column + 1);
                if (ReadCell(reader) is { IsEmpty: false } cell)
                {
                    cells.AddRange(Enumerable.Repeat(default(Cell), Math.Max(0, column + 1 - cells.Count)));
                    cells[column] = cell;
                }
            }
            else if (reader.LocalName == "mergeCell" && reader.GetAttribute("ref")?.Split(':') is [var first, var last])
            {
                merges.Add(new Merge(ColumnOf(first, 0), RowOf(first), RowOf(last)));
            }
        }

        yield return new Row(number, [.. cells]) { IsHidden = hidden };
    }

    private Cell ReadCell(XmlReader reader)
    {
        string? type = reader.GetAttribute("t");
        NumberFormat format = uint.TryParse(reader.GetAttribute("s"), CultureInfo.InvariantCulture, out uint style) && style < styles.Length ? styles[style] : NumberFormat.General;
        return (type, Content(reader)) switch
        {
            (_, null) => new Cell("=", CellKind.Uncalculated),
            (_, "") => default,
            ("s", var index) => Cell.Of(strings.ElementAtOrDefault(int.Parse(index, CultureInfo.InvariantCulture)) ?? throw new InvalidDataException("A cell's text is missing.")),
            ("b", var truth) => new Cell(truth == "1" ? "TRUE" : "FALSE"),
            ("e", var error) => new Cell(error, CellKind.Error),
            (null or "n", var digits) when double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) =>
                format.Apply(number, dateShift),
            (_, var text) => Cell.Of(Unescaped(text)),
        };
    }
}
