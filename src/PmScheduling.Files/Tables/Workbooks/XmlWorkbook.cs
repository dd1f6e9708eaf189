using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using static PmScheduling.Files.WorkbookPackage;

namespace PmScheduling.Files;

/// <summary>
/// Reads the values of an .xlsx workbook as a stream. ClosedXML would first build every cell of every sheet with its formatting,
/// and ExcelDataReader takes an error or a formula without a result for an empty cell.
/// </summary>
internal sealed partial class XmlWorkbook(WorkbookPackage package, string path)
{
    private string[] strings = [];
    private NumberFormat[] styles = [];
    private int dateShift;
    private Lazy<bool> isUncalculated = new(false);

    public Sheet[] Sheets()
    {
        XElement? book = package.Load(package.Book);
        dateShift = All(book, "workbookPr").Any(settings => Attribute(settings, "date1904") is "1" or "true") ? Workbook.DaysFrom1900To1904 : 0;
        strings = [.. Elements(package.PartOfType("sharedStrings")).Where(reader => reader.LocalName == "si").Select(reader => Unescaped(Content(reader).Text ?? ""))];
        XElement? formats = package.Load(package.PartOfType("styles"));

        // Conditional formats have number formats too, and may reuse the ids.
        ILookup<string, string> codes = All(All(formats, "numFmts").FirstOrDefault(), "numFmt").ToLookup(format => Attribute(format, "numFmtId"), format => Attribute(format, "formatCode"));
        styles =
        [
            .. All(All(formats, "cellXfs").FirstOrDefault(), "xf").Select(style => Attribute(style, "numFmtId"))
                .Select(id => NumberFormat.Of(int.Parse($"0{id}", CultureInfo.InvariantCulture), codes[id].FirstOrDefault())),
        ];
        string PartOf(XElement sheet) => package.PartWithId(Attribute(sheet, "id"));

        // Libraries that write formulas save 0 as each result, and ask Excel to calculate them when it opens the file.
        isUncalculated = new(() => All(book, "calcPr").Any(settings => Attribute(settings, "fullCalcOnLoad") is "1" or "true")
            && !All(book, "sheet").SelectMany(sheet => Elements(PartOf(sheet))).Any(reader => reader.LocalName == "c" && Content(reader) is (not (null or "" or "0"), true)));
        Sheet Open(XElement sheet)
        {
            HashSet<Merge> merges = [];
            return new Sheet(path, Workbook.GuardedRows(path, Rows(PartOf(sheet), merges)))
            {
                Name = Attribute(sheet, "name"),
                IsHidden = Attribute(sheet, "state") is "hidden" or "veryHidden",
                Merges = merges,
                DateShift = dateShift,
            };
        }

        return [.. All(book, "sheet").Select(Open)];
    }

    /// <summary>The text within the reader's element, without phonetic guides or formulas; null for a formula with no saved result.</summary>
    private static (string? Text, bool IsFormula) Content(XmlReader reader)
    {
        (string? text, bool isValue, bool hasFormula, bool hasValue, bool isText) = (null, false, false, false, reader.GetAttribute("t") == "str");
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
                hasValue |= reader.LocalName == "v";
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

        return (runs?.ToString() ?? text ?? (hasFormula && !(isText && hasValue) ? null : ""), hasFormula);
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

        return column > 0 ? column - 1 : next;
    }

    private static int RowOf(string reference) => int.Parse(string.Concat(reference.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture);

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    private IEnumerable<XmlReader> Elements(string part)
    {
        using XmlReader? reader = package.Reader(part);
        while (reader is not null && reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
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
                Workbook.Put(cells, column, ReadCell(reader));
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
        (string? content, bool isFormula) = Content(reader);
        return (type, isFormula && content == "0" && isUncalculated.Value ? null : content) switch
        {
            (_, null) => new Cell("=", CellKind.Uncalculated),
            (_, "") => default,
            ("s", var index) => Cell.Of(strings.ElementAtOrDefault(int.Parse(index, CultureInfo.InvariantCulture)) ?? throw new InvalidDataException("A cell's text is missing.")),
            ("b", var truth) => Cell.Of(truth == "1"),
            ("e", var error) => new Cell(error, CellKind.Error),
            (null or "n", var digits) when double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) =>
                format.Apply(number, dateShift),
            (_, var text) => Cell.Of(Unescaped(text)),
        };
    }
}
