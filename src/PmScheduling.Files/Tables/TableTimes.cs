using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Reads a table's lengths of time: numbers in any unit, and clock times. Whatever has a unit comes out in hours.</summary>
internal sealed class TableTimes
{
    private readonly Table table;
    private readonly HashSet<Field> bare = [];
    private readonly TimeUnit? optionUnit;
    private readonly string? otherUnit;

    public TableTimes(Table table, TableOptions options)
    {
        this.table = table;
        optionUnit = options.TimeUnit is { } unit ? TimeUnit.Lasting(unit) : null;
        otherUnit = table.Layout.Columns.Where(column => column.Key.Kind >= FieldKind.Span)
            .SelectMany(column => table.Rows.Select(row => row[column.Value.Column]).Where(cell => !cell.IsEmpty).Select(cell => cell.SplitUnit().Unit ?? column.Value.Unit))
            .FirstOrDefault(each => each is { IsHours: false, Seconds: not null })?.Name;
    }

    /// <summary>Whether any time was given in another unit than hours.</summary>
    public bool Converted { get; private set; }

    /// <summary>The unit that holds for a whole column, by its number, unless that is the option's.</summary>
    public Dictionary<int, Choice> ColumnUnits { get; } = [];

    /// <summary>The number in a cell that holds nothing else, under whichever decimal mark gives one.</summary>
    public static double? PlainNumber(Cell cell) =>
        cell.Kind == CellKind.Number ? cell.Number : cell.Kind == CellKind.Text ? NumberText.Parse(cell.Text).Under(null) : null;

    /// <summary>The hours in a cell such as 8:30; null for any other cell.</summary>
    public static double? ClockHours(Cell cell) => cell.Kind switch
    {
        CellKind.Clock => Math.Round(cell.Number * 86_400_000) / 3_600_000,
        CellKind.Text => DateText.ClockHours(cell.Text),
        _ => null,
    };

    /// <summary>Gives a column the unit that its cells have shown it to be in.</summary>
    public void Assume(Field field, TimeUnit unit) => table.Layout.Columns[field] = table.Layout.Columns[field].In(unit);

    /// <summary>Warns that a column's bare numbers may not be hours.</summary>
    public void DoubtUnit(Field field, string text)
    {
        Header header = table.Layout.Columns[field];
        ColumnUnits[header.Column] = new Choice(TimeUnit.Hour.Name, IsOpen: true);
        if (table.Layout.Saved?.Units.ContainsKey(table.Layout.KeyOf(header)) != true)
        {
            table.Reading.Ask($"{table.Place}, column {header.Label}", text);
        }
    }

    /// <summary>Whether any number of the field was taken for hours, for want of a unit.</summary>
    public bool IsBare(Field field) => bare.Contains(field);

    /// <summary>A cell's time, only to compare it with others: nothing is reported, and a number without a unit stays as it is.</summary>
    public double? Guess(Row row, Field field)
    {
        Cell cell = table.Peek(row, field);
        (string digits, TimeUnit? own) = cell.SplitUnit();
        TimeUnit? unit = own ?? table.Layout.Columns.GetValueOrDefault(field)?.Unit ?? optionUnit;
        return ClockHours(cell) ?? ((cell.Kind == CellKind.Number ? cell.Number : NumberText.Parse(digits).Under(null)) is { } number ? unit?.ToHours(number) ?? number : null);
    }

    /// <summary>Likewise for a count.</summary>
    public double? Count(Row row, Field field) => PlainNumber(table.Peek(row, field));

    /// <summary>Whether a column's header, its first cell or the option gives its unit.</summary>
    public bool HasUnit(Field field) =>
        (table.Layout.Columns[field].Unit ?? optionUnit) is not null || table.Rows.Select(row => table.Peek(row, field)).Where(cell => !cell.IsEmpty).Take(1).Any(cell => PlainNumber(cell) is null || cell.SplitUnit().Unit is not null);

    public double? Hours(Row row, Field field) => table.Read(row, field) is { } cell ? Hours(row, field, cell) : null;

    /// <summary>Reads a time that may be only a part of the field's cell.</summary>
    public double? Hours(Row row, Field field, Cell cell)
    {
        Header header = table.Layout.Columns[field];
        if (ClockHours(cell) is { } clock)
        {
            if (cell.Kind == CellKind.Text && cell.Text.Count(':') == 1 && (header.IsMinutesAndSeconds || (header.Unit ?? optionUnit)?.Seconds < 3600))
            {
                table.NoteOnce(field, "times such as 1:30 are read as minutes and seconds.");
                table.Account.Saw(field, "minutes:seconds");
                return clock / 60;
            }

            table.NoteOnce(field, "times such as 1:30 are read as hours and minutes.");
            table.Account.Saw(field, "hours:minutes");
            return clock;
        }

        if (cell.Kind == CellKind.Text && TimeUnit.CompoundHours(cell.Text) is { } compound)
        {
            table.Account.Saw(field, "each cell's own");
            return compound;
        }

        (string digits, TimeUnit? own) = cell.SplitUnit();
        double? number = table.Number(row, field, cell, digits);
        if (number is null or 0)
        {
            return number;
        }

        // A remark may also repeat the field, as in "Scale (η)".
        if (own is null && !header.UnknownWords.All(field.Keys.Contains))
        {
            // The option can stand in for a unit, but not for a rate or a multiple.
            bool canOverride = header.Unit is null && !header.Remark.Any(letter => letter == '/' || char.IsDigit(letter));
            if (!canOverride || optionUnit is null)
            {
                table.FaultOnce(row, field, "unit", $"{TimeUnit.Unknown(header.Remark)} in the header{(canOverride ? $", or give {TableSetting.TimeUnit}" : "")}.");
                return null;
            }

            table.NoteOnce(field, $"{Words.Quoted(header.Remark)} is not a known unit of time, so {TableSetting.TimeUnit} holds.");
        }

        if (own is null && (header.Unit is not null || optionUnit is null))
        {
            ColumnUnits.TryAdd(header.Column, new Choice((header.Unit ?? TimeUnit.Hour).Name));
        }

        return (own ?? header.Unit ?? optionUnit) is { } unit ? Convert(row, field, number.Value, unit) : WithoutUnit(row, field, number.Value);
    }

    public void NoteBareColumns(bool anyConverted)
    {
        if (anyConverted && bare.Count > 0)
        {
            string columns = Words.List(table.Layout.Columns.Where(column => bare.Contains(column.Key)).Select(column => column.Value.Label));
            table.Note($"no unit is given for {columns}, so hours are assumed, unlike the converted columns; if that is wrong, give {TableSetting.TimeUnit}.");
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

        table.Account.Saw(field, unit.Name);
        return unit.ToHours(number);
    }

    private double? WithoutUnit(Row row, Field field, double number)
    {
        if (otherUnit is not null && !field.IsMeter)
        {
            table.FaultOnce(row, field, "unit", Invariant(
                $"{number} has no unit, while other times in this table are in {otherUnit}; add the unit to the header, such as (h), or give {TableSetting.TimeUnit}."));
            return null;
        }

        if (bare.Add(field) && Vocabulary.Has("@often-minutes", table.Layout.Columns[field]))
        {
            table.FaultOnce(row, field, "unit", Invariant(
                $"{number} has no unit, and ERP systems give this column in minutes; add (min) or (h) to the header, or give {TableSetting.TimeUnit.Is("min", "TimeSpan.FromMinutes(1)")}."));
        }

        table.Account.Saw(field, "none given: hours");
        return number;
    }
}
