namespace PmScheduling.Files;

/// <summary>Says what a column that is not read seems to hold. Anything but free text may bear on the answer.</summary>
internal sealed class Likeness
{
    public const string Dates = "dates";
    public const string Numbers = "numbers";
    public const string Flags = "yes and no";
    public const string Statuses = "status words";
    public const string Machines = "names of machines";

    private readonly List<(string Items, Func<Cell, bool> IsName)> names = [];

    /// <summary>Whether the cells say nothing at all: they are empty, or zero.</summary>
    public static bool IsVoid(IReadOnlyList<Cell> cells) => cells.All(cell => cell.Shape == CellShape.Empty || TableTimes.PlainNumber(cell) == 0);

    /// <summary>Makes the names of some <paramref name="items"/>, such as machines, stand out from free text.</summary>
    public void Know(string items, Func<Cell, bool> isName) => names.Add((items, isName));

    public void Know(string items, IEnumerable<string?> all)
    {
        var known = new Lazy<HashSet<string?>>(() => new(all, StringComparer.OrdinalIgnoreCase));
        Know(items, cell => known.Value.Contains(cell.Text) || Words.Parts(cell.Text, ";,|") is { Length: > 1 } parts && parts.All(known.Value.Contains));
    }

    /// <summary>What the cells seem to be, such as "dates"; null if they are harmless.</summary>
    public string? Of(Header header, IReadOnlyList<Cell> sample)
    {
        if (IsVoid(sample))
        {
            return null;
        }

        // A column of dates may also hold "asap" or "tbd", so a third of the cells is enough where the form is plain.
        Cell[] cells = [.. sample.Where(cell => cell.Shape != CellShape.Empty)];
        bool Some(Func<Cell, bool> test) => 3 * cells.Count(test) >= cells.Length;
        bool Most(Func<Cell, bool> test) => new ColumnSample(cells).Most(test);
        bool areWords = Most(cell => cell.Shape == CellShape.Words);
        bool areCodes = Header.Split(header.Text) is [.., "id" or "no" or "nr" or "number" or "code" or "num"] && Most(cell => cell.Shape == CellShape.Words || TableTimes.PlainNumber(cell) % 1 == 0);
        string? named = areWords || areCodes ? names.Where(each => Some(each.IsName)).Select(each => $"names of {each.Items}").FirstOrDefault() : null;
        return !areCodes && Most(cell => Words.Truth(cell.Text) is not null) && !CountsRows(header, cells) ? Flags
            : named is not null ? named
            : Some(cell => cell.IsDate) ? Dates
            : Some(cell => TableTimes.ClockHours(cell) is not null) ? "times"
            : areCodes || CountsRows(header, cells) ? null
            : Some(IsAmount) ? Numbers
            : Most(cell => RowStatus.Of(cell.Text) is not null) ? Statuses
            : Most(cell => cell.Text.Length > 2 && (ShiftText.Days(cell.Text) is not null || ShiftText.Shifts(cell.Text) is not null)) ? "working days or hours"
            : Most(cell => cell.Text != "m" && TimeUnit.Named(cell.Text)?.Seconds is not null) ? "units of time"
            : null;
    }

    // Also with a sign or a short unit, as in 85%, $40 or 12 kg.
    private static bool IsAmount(Cell cell) =>
        cell.Shape == CellShape.Amount || (cell.Text.Split(' ') is var parts && parts is [_] or [_, { Length: <= 6 }] && NumberText.Parse(parts[0].Trim('%', '$', '€', '£')).IsNumber);

    // Programs write the numbers of the rows under no header, or under one that says so.
    private static bool CountsRows(Header header, Cell[] cells) =>
        (header.Key is "" or "index" or "row" || header.Key.StartsWith("unnamed", StringComparison.Ordinal))
        && cells.Zip(cells.Skip(1), (above, below) => TableTimes.PlainNumber(below) - TableTimes.PlainNumber(above)).All(step => step >= 1 && step % 1 == 0) && TableTimes.PlainNumber(cells[0]) <= 2;
}
