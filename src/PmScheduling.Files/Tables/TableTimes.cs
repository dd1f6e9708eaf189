using static System.FormattableString;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Reads a table's times: numbers in any unit, clock times and dates. Whatever has a unit comes out in hours.</summary>
internal sealed partial class TableTimes
{
    // Excel's serial numbers for the years 2000 to 2099.
    private const double FirstSerial = 36_526;
    private const double LastSerial = 73_050;
    private readonly Table table;
    private readonly TableOptions options;
    private readonly Clues<DateOrder> orders = new();
    private readonly HashSet<Field> serials = [];
    private readonly HashSet<Field> bare = [];
    private readonly TimeUnit? optionUnit;
    private readonly string? otherUnit;

    public TableTimes(Table table, TableOptions options)
    {
        this.table = table;
        this.options = options;
        optionUnit = options.TimeUnit is { } unit ? new TimeUnit("the --time-unit", unit.TotalSeconds) : null;
        foreach ((Field field, Header header) in table.Layout.Columns.Where(column => column.Key.Kind >= FieldKind.Span))
        {
            IEnumerable<Cell> cells = table.Rows.Select(row => row[header.Column]).Where(cell => !cell.IsEmpty);
            otherUnit ??= cells.Select(cell => (cell.Kind == CellKind.Text ? SplitUnit(cell.Text).Unit : null) ?? header.Unit)
                .FirstOrDefault(each => each is { IsHours: false, Seconds: not null })?.Name;
            if (field.Kind == FieldKind.Moment)
            {
                Survey(field, header, cells);
            }
        }
    }

    /// <summary>Whether any time was given in another unit than hours.</summary>
    public bool Converted { get; private set; }

    /// <summary>Splits text such as "90 min".</summary>
    public static (string Digits, TimeUnit? Unit) SplitUnit(string text) =>
        text.Length is > 1 and < 60 && !char.IsDigit(text[^1]) && WithUnit().Match(text) is { Success: true } match && TimeUnit.Named(match.Groups[2].Value) is { } unit
            ? (match.Groups[1].Value, unit)
            : (text, null);

    /// <summary>The hours in a cell such as 8:30; null for any other cell.</summary>
    public static double? ClockHours(Cell cell) => cell.Kind switch
    {
        CellKind.Clock => Math.Round(cell.Number * 86_400_000) / 3_600_000,
        CellKind.Text => DateText.ClockHours(cell.Text),
        _ => null,
    };

    public double? Hours(Row row, Field field)
    {
        if (table.Read(row, field) is not { } cell)
        {
            return null;
        }

        Header header = table.Layout.Columns[field];
        if (ClockHours(cell) is { } clock)
        {
            if (cell.Kind == CellKind.Text && cell.Text.Count(':') == 1 && (header.Unit ?? optionUnit)?.Seconds < 3600)
            {
                return clock / 60;
            }

            table.NoteOnce(field, "times such as 1:30 are read as hours and minutes.");
            return clock;
        }

        (string digits, TimeUnit? own) = cell.Kind == CellKind.Text ? SplitUnit(cell.Text) : ("", null);
        double? number = table.Number(row, field, cell, digits);
        return number is null or 0 ? number : (own ?? header.Unit) is { } unit ? Convert(row, field, number.Value, unit) : WithoutUnit(row, field, number.Value);
    }

    /// <summary>A cell that holds either hours or a date. A date with a zone comes as UTC if <paramref name="asUtc"/>, or else as written.</summary>
    public (double? Hours, DateTime? Date) Moment(Row row, Field field, bool asUtc)
    {
        if (table.Read(row, field) is not { } cell)
        {
            return default;
        }

        if (cell.Kind == CellKind.Date && DateText.FromSerial(cell.Number) is { } typed)
        {
            return (null, typed);
        }

        if (serials.Contains(field) && Plain(cell) is >= FirstSerial and <= LastSerial)
        {
            table.NoteOnce(field, "its numbers are read as Excel dates; if they are hours, add (h) to the header.");
            return (null, table.Number(row, field) is { } days ? DateText.FromSerial(days) : null);
        }

        if (DateIn(cell, field) is not { } date)
        {
            return (Hours(row, field), null);
        }

        DateOrder? order = options.DateOrder ?? orders.For(field);
        if (date.IsAmbiguous && order is null)
        {
            table.FaultOnce(row, field, "order", DateText.Ambiguity(cell.Text));
            return default;
        }

        if (options.DateOrder is not null && date.Clue is { } clue && clue != order)
        {
            table.FaultOnce(row, field, "order", $"{Words.Quoted(cell.Text)} is no date in the order that --date-order gives; mend the date, or the option.");
            return default;
        }

        if (date.Offset is not null && !asUtc)
        {
            table.NoteOnce(field, "time zones are ignored: each date is read as the plant's own clock time.");
        }

        return (null, date.Resolve(order) - (asUtc ? date.Offset ?? TimeSpan.Zero : TimeSpan.Zero));
    }

    /// <summary>A release, due date or ready time, in hours from the start. A date before the start gives 0, and a note that ends in <paramref name="effect"/>.</summary>
    public double?[] FromStart(Field field, string effect)
    {
        List<string> early = [];
        double? Read(Row row)
        {
            (double? hours, DateTime? date) = Moment(row, field, asUtc: false);
            if (date is not null && options.Start is null)
            {
                table.FaultOnce(row, field, "start", $"{field.Name} is the date {Words.Quoted(table.Peek(row, field).Text)}, but the plan has no start to count from; give --start DATE, such as --start 2026-03-30T06:00.");
            }

            if (date < options.Start)
            {
                early.Add(Invariant($"{row.Number}"));
                return 0;
            }

            return hours ?? (date - options.Start)?.TotalHours;
        }

        double?[] times = [.. table.Rows.Select(Read)];
        if (early.Count > 0)
        {
            table.NoteOnce(field, $"dates before the start count as the start (row{(early.Count > 1 ? "s" : "")} {Words.List(early)}), so {effect}.");
        }

        return times;
    }

    public void NoteBareColumns(bool anyConverted)
    {
        if (anyConverted && bare.Count > 0)
        {
            string columns = Words.List(table.Layout.Columns.Where(column => bare.Contains(column.Key)).Select(column => column.Value.Label));
            table.Note($"no unit is given for {columns}, so hours are assumed, unlike the converted columns; if that is wrong, give --time-unit.");
        }
    }

    private static double? Plain(Cell cell) => cell.Kind == CellKind.Number ? cell.Number : cell.Kind == CellKind.Text ? NumberText.Parse(cell.Text).Under(null) : null;

    [GeneratedRegex(@"^(.*\d)\s*(\p{L}+)\.?$")]
    private static partial Regex WithUnit();

    [GeneratedRegex("date(?!d)|fecha|datum|stamp|deadline", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateWord();

    // Eight digits, as in 20260330, are a date only where dates are expected.
    private DateText? DateIn(Cell cell, Field field) =>
        serials.Contains(field) || (cell.Kind == CellKind.Text && cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9')) ? DateText.Parse(cell.Text) : null;

    /// <summary>Gathers the clues to a column's date order, and decides whether its plain numbers are dates.</summary>
    private void Survey(Field field, Header header, IEnumerable<Cell> cells)
    {
        string pattern = Words.Key(header.Remark);
        orders.Add(field, pattern.StartsWith("ddmm", StringComparison.Ordinal) ? DateOrder.DayFirst : pattern.StartsWith("mmdd", StringComparison.Ordinal) ? DateOrder.MonthFirst : null);
        (bool hasDates, bool hasNumbers, bool allLikeDates, bool allNearStart) = (false, false, true, options.Start is not null);
        foreach (Cell cell in cells)
        {
            if (Plain(cell) is { } number)
            {
                DateTime? date = number is >= FirstSerial and <= LastSerial ? DateText.FromSerial(number) : number > 1e7 ? DateText.Parse(cell.Text)?.DayFirst : null;
                hasNumbers |= number != 0;
                allLikeDates &= number == 0 || date is not null;
                allNearStart &= number == 0 || (date - options.Start)?.Duration().TotalDays < 3650;
            }
            else
            {
                DateText? date = cell.Kind == CellKind.Text ? DateText.Parse(cell.Text) : null;
                hasDates |= date is not null || cell.Kind == CellKind.Date;
                orders.Add(field, date?.Clue);
            }
        }

        if (header.Unit is not null || !hasNumbers)
        {
            return;
        }

        if (hasDates || (allLikeDates && optionUnit is null && (allNearStart || DateWord().IsMatch(header.Text))))
        {
            serials.Add(field);
        }
        else if (allLikeDates && optionUnit is null)
        {
            table.NoteOnce(field, "its numbers are read as hours, though they could be Excel dates; if they are, put the word date in the header.");
        }
    }

    private double? Convert(Row row, Field field, double number, TimeUnit unit)
    {
        if (unit.Seconds is null && !field.IsMeter)
        {
            table.FaultOnce(row, field, "unit", $"{field.Name} is in {unit.Name}, which cannot be converted to hours; give it in seconds, minutes, hours, days or weeks.");
            return null;
        }

        if (unit.Seconds is null)
        {
            table.NoteOnce(field, $"it counts {unit.Name}, not hours, and so do the scale and the age; to plan with them, every other time must too.");
        }
        else if (!unit.IsHours)
        {
            Converted = true;
            table.NoteOnce(field, $"converted from {unit.Name} to hours{(unit.Seconds >= 86_400 ? ", at 24 hours a day" : "")}.");
        }

        return unit.ToHours(number);
    }

    private double? WithoutUnit(Row row, Field field, double number)
    {
        string remark = table.Layout.Columns[field].Remark;
        if (remark.Length > 0 && optionUnit is null && !table.Layout.Columns[field].IsPerPiece)
        {
            if (remark.Any(letter => char.IsDigit(letter) || letter == '/'))
            {
                table.FaultOnce(row, field, "unit", $"{Words.Quoted(remark)} is not a unit of time that is known; write (s), (min), (h), (days) or (weeks), or give --time-unit.");
                return null;
            }

            table.NoteOnce(field, $"{Words.Quoted(remark)} is not a unit of time that is known, so the numbers are read as they stand.");
        }

        if (optionUnit is not null)
        {
            return Convert(row, field, number, optionUnit);
        }

        if (otherUnit is not null && !field.IsMeter)
        {
            table.FaultOnce(row, field, "unit", Invariant(
                $"{number} has no unit, while other times in this table are in {otherUnit}; add the unit to the header, such as (h), or give --time-unit."));
            return null;
        }

        bare.Add(field);
        return number;
    }
}
