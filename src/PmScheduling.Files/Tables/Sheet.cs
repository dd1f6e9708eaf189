using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

internal enum CellKind : byte
{
    Text,
    Number,

    /// <summary>A workbook's date, as days from 30 December 1899.</summary>
    Date,

    /// <summary>A workbook's time of day or length of time, in days.</summary>
    Clock,

    /// <summary>A workbook's error value, or a formula whose result was not saved.</summary>
    Error,
}

/// <summary>A cell. A text file has only text; a workbook also knows its numbers and dates.</summary>
internal readonly partial struct Cell(string? text, CellKind kind = CellKind.Text, double number = 0)
{
    public CellKind Kind => kind;

    public double Number => number;

    public bool IsEmpty => kind == CellKind.Text && string.IsNullOrEmpty(text);

    public string Text => text ?? kind switch
    {
        CellKind.Text => "",
        CellKind.Date when DateText.FromSerial(number) is { } date =>
            date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => number.ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>Text without the spaces and invisible characters that exports leave round it.</summary>
    public static Cell Of(string text)
    {
        static bool IsPadding(char letter) => char.IsWhiteSpace(letter) || letter is '\0' or '\u001A' or '\u200B' or '\uFEFF';
        int first = 0;
        int end = text.Length;
        while (first < end && IsPadding(text[first]))
        {
            first++;
        }

        while (end > first && IsPadding(text[end - 1]))
        {
            end--;
        }

        return new Cell(Letters.Compose(text[first..end]).Replace('\u00A0', ' '));
    }

    /// <summary>The cell with a unit after its number.</summary>
    public Cell In(TimeUnit unit) => new($"{Text} {unit.Name}", kind, number);

    /// <summary>Splits text such as "90 min". A workbook's number has no digits to read.</summary>
    public (string Digits, TimeUnit? Unit) SplitUnit() =>
        text is { Length: > 1 and < 60 } && !char.IsDigit(text[^1]) && WithUnit().Match(text) is { Success: true } match && TimeUnit.Named(match.Groups[2].Value) is { } unit
            ? (match.Groups[1].Value, unit)
            : (text ?? "", null);

    [GeneratedRegex(@"^(.*\d)\s*(\p{L}+)\.?$")]
    private static partial Regex WithUnit();
}

/// <summary>A row that is not empty, numbered as a spreadsheet shows it.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public bool IsHidden { get; init; }

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : default;

    public Row With(int column, Cell cell) =>
        this with { Cells = [.. Enumerable.Range(0, Math.Max(Cells.Length, column + 1)).Select(each => each == column ? cell : this[each])] };
}

/// <summary>A workbook's cell that is merged over several rows.</summary>
internal readonly record struct Merge(int Column, int FirstRow, int LastRow);

/// <summary>A sheet of a workbook, or a text file as one delimiter splits it. Its rows are read anew each time they are walked.</summary>
internal sealed record Sheet(string Path, IEnumerable<Row> Rows)
{
    /// <summary>As many as Excel has.</summary>
    public const int MostColumns = 16_384;

    public string? Name { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Known once all rows have been walked, since a workbook lists them last.</summary>
    public IReadOnlyCollection<Merge> Merges { get; init; } = [];

    public char? Delimiter { get; init; }

    public string Place => Name is null ? Path : $"{Path}, sheet \"{Name}\"";
}
