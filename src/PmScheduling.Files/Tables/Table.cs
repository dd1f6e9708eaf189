using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>A table's data rows, and the reading of their cells. A cell that cannot be read becomes a fault, and reads as null.</summary>
internal sealed class Table
{
    private readonly TableReading reading;
    private readonly HashSet<(string, string)> said = [];
    private readonly HashSet<(int, string)> faulted = [];

    public Table(Layout layout, TableReading reading)
    {
        Layout = layout;
        this.reading = reading;
        Options = reading.Options with { DecimalMark = reading.Options.DecimalMark ?? layout.Saved?.DecimalMark, DateOrder = reading.Options.DateOrder ?? layout.Saved?.DateOrder };
        RefuseTwins();
        Account = new TableAccount(layout);
        (RowFilter Filter, Header Header)[] filters = [.. reading.FiltersFor(layout)];
        Array.ForEach(filters, each => layout.Keep(each.Header));
        Rows = new TableBody(layout, Account, reading).Read();
        CellRepairs.FillMerged(this);
        CellRepairs.FillDittos(this);
        Array.ForEach(filters, each => RowFilters.Apply(this, each.Filter, each.Header));
        CellRepairs.JoinUnits(this);
        TakeSavedUnits();
        foreach ((Field field, Header header) in layout.Columns.Where(column => column.Key.Kind != FieldKind.Text))
        {
            foreach (Row row in Rows.Where(row => row[header.Column] is { Kind: CellKind.Text } cell && cell.Text.AsSpan().ContainsAny('.', ',')))
            {
                Marks.Add(field, NumberText.Parse(row[header.Column].SplitUnit().Digits).Clue);
            }
        }

        Times = new TableTimes(this, Options);
        Dates = new TableDates(this, Options);
    }

    public Layout Layout { get; }

    /// <summary>They hold only the <see cref="Layout.KeptColumns"/>.</summary>
    public List<Row> Rows { get; }

    /// <summary>The rows of data that a filter or a status left out.</summary>
    public List<Row> LeftOut { get; } = [];

    public TableAccount Account { get; }

    public TableReading Reading => reading;

    public TableOptions Options { get; }

    public Clues<DecimalMark> Marks { get; } = new();

    public TableTimes Times { get; }

    public TableDates Dates { get; }

    public string Place => Layout.Sheet.Place;

    public bool Has(Field field) => Layout.Columns.ContainsKey(field);

    /// <summary>A cell, without counting its column as read.</summary>
    public Cell Peek(Row row, Field field) => Layout.Columns.TryGetValue(field, out Header? header) ? row[header.Column] : default;

    public string PlaceOf(Row row, Field? field = null) =>
        field is not null && Layout.Columns.TryGetValue(field, out Header? header) ? $"{Place}, row {row.Number}, column {header.Label}" : $"{Place}, row {row.Number}";

    /// <summary>Reports a cell, unless it already has a fault, which would be the cause of this one.</summary>
    public void Fault(Row row, Field field, string message)
    {
        if (faulted.Add((row.Number, field.Name)))
        {
            reading.Fault(PlaceOf(row, field), field.Name, message, (Layout.Sheet, row.Number));
        }
    }

    /// <summary>Reports only the first cell of a column with a fault of this topic, since one fix mends them all.</summary>
    public void FaultOnce(Row row, Field field, string topic, string message)
    {
        if (said.Add((field.Name, topic)))
        {
            Fault(row, field, message);
        }

        faulted.Add((row.Number, field.Name));
    }

    public void NoteOnce(Field field, string text)
    {
        if (said.Add((field.Name, text)))
        {
            reading.Note($"{Place}, column {Layout.Columns[field].Label}", text);
        }
    }

    public void Note(string text) => reading.Note(Place, text);

    /// <summary>Says, once, that some cells leave the answer in doubt.</summary>
    public void Warn(Field field, string text) => Warn(Layout.Columns[field], text);

    public void Warn(Header header, string text) => reading.Warn($"{Place}, column {header.Label}", text);

    /// <summary>Drops each row for which there is a reason, and notes them.</summary>
    public void LeaveOut(Func<Row, string?> reason)
    {
        List<(int Row, string Reason)> dropped = [];
        Rows.RemoveAll(row =>
        {
            if (reason(row) is not { } why)
            {
                return false;
            }

            dropped.Add((row.Number, why));
            LeftOut.Add(row);
            Account.Skip(row.Number, why);
            return true;
        });
        foreach (IGrouping<string, int> rows in dropped.GroupBy(each => each.Reason, each => each.Row))
        {
            reading.Note(Layout.Sheet.PlaceOf(rows), $"left out: {rows.Key}.");
        }
    }

    /// <summary>Takes a field's column from it, once the cells have shown that it does not matter.</summary>
    public void Drop(Field field)
    {
        if (Layout.Columns.Remove(field, out Header? header))
        {
            Account.Harmless.Add(header.Column);
        }
    }

    /// <summary>Counts a column as read, although it holds no field; false if it already counts.</summary>
    public bool MarkRead(Header header, string use = "other") => Account.Use(header, use);

    /// <summary>The cell of a field; null if it is empty or holds an error.</summary>
    public Cell? Read(Row row, Field field)
    {
        if (!Layout.Columns.TryGetValue(field, out Header? header))
        {
            return null;
        }

        Account.Use(field);
        Cell cell = row[header.Column];
        if (cell.Kind == CellKind.Uncalculated)
        {
            FaultOnce(row, field, "formula", "the workbook was never calculated, so this formula's result was not saved; open it in Excel, recalculate it and save it again.");
            return null;
        }

        if (cell.Kind == CellKind.Error)
        {
            Fault(row, field, $"the cell holds {cell.Text}; mend it in the spreadsheet, and save the workbook again.");
            return null;
        }

        if (field.Kind != FieldKind.Text && cell.Kind == CellKind.Text && Words.IsBlank(cell.Text))
        {
            NoteOnce(field, $"{Words.Quoted(cell.Text)} is read as an empty cell.");
            return null;
        }

        return cell.IsEmpty ? null : cell;
    }

    public string? Text(Row row, Field field)
    {
        string? text = Read(row, field)?.Text;
        if (text is not null && Layout.Sheet.Delimiter is not null && FormulaGuard.Remove(text) is var bare && bare != text)
        {
            NoteOnce(field, "the apostrophe before =, +, - or @ only marks the cell as text, and was taken off.");
            return bare;
        }

        return text;
    }

    public double? Number(Row row, Field field)
    {
        if (Read(row, field) is not { } cell)
        {
            return null;
        }

        if (field.AddsUp && Layout.Columns[field].UnknownWords.Any(Remark.IsMultiple))
        {
            FaultOnce(row, field, "unit", $"{field.Name} is in multiples ({Layout.Columns[field].Remark}); give it in single units, and take the remark out of the header.");
            return null;
        }

        return Number(row, field, cell, cell.Kind == CellKind.Text ? cell.Text : "");
    }

    public double? Number(Row row, Field field, Cell cell, string digits)
    {
        if (cell.Kind == CellKind.Number)
        {
            return cell.Number;
        }

        var number = NumberText.Parse(digits);
        if (!number.IsNumber)
        {
            Fault(row, field, $"{field.Name} is {Words.Quoted(cell.Text)}, but must be a number{(field.Kind == FieldKind.Moment && !field.IsMeter ? " or a date, such as 12.5 or 2026-03-30" : ", such as 12.5")}.");
            return null;
        }

        DecimalMark? mark = number.IsAmbiguous ? Settle(field, digits.Contains(',', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point) : DecimalMark.Point;
        if (mark is null)
        {
            FaultOnce(row, field, "mark", Invariant(
                $"{Words.Quoted(cell.Text)} is ambiguous; give {TableSetting.DecimalMark.Is("point", "DecimalMark.Point")} to read it as {number.WithPoint}, or {TableSetting.DecimalMark.Is("comma", "DecimalMark.Comma")} to read it as {number.WithComma}."));
            return null;
        }

        return number.Under(mark);
    }

    // The option can turn a mark into the decimal one, but cannot make thousands of a table's evident decimals: it serves several files.
    private DecimalMark? Settle(Field field, DecimalMark written)
    {
        DecimalMark? option = Options.DecimalMark;
        DecimalMark? mark = option == written ? option : Marks.For(field) ?? option;
        if (mark is null && written == DecimalMark.Point && Layout.Sheet.Delimiter is ',' or '\t' or '|')
        {
            // This is how programs write any number with three decimals. Semicolons and typed text hint at another habit.
            if (Layout.Sheet.Delimiter != ',')
            {
                NoteOnce(field, $"the point in numbers such as 1.234 is read as a decimal point; if it marks thousands, give {TableSetting.DecimalMark.Is("comma", "DecimalMark.Comma")}.");
            }

            return DecimalMark.Point;
        }

        if (mark is not null && mark != written && option is null)
        {
            NoteOnce(field, $"the {(written == DecimalMark.Point ? "point" : "comma")} is read as marking thousands, as the table's other numbers suggest.");
        }

        return mark;
    }

    // A unit that is still a guess is left to the checks that raised the doubt.
    private void TakeSavedUnits()
    {
        foreach ((Field field, Header header) in Layout.Columns.Where(column => column.Key.Kind >= FieldKind.Span).ToArray())
        {
            if (Layout.Saved?.Units.GetValueOrDefault(Layout.KeyOf(header)) is not { Value: { } name, IsOpen: false } || TimeUnit.Named(name) is not { } unit)
            {
                continue;
            }

            if (header.Unit is not null && header.Unit != unit)
            {
                Fault(Layout.HeaderRow, field, $"it is in {header.Unit.Name}, but {reading.Profile!.Name} says {unit.Name}; mend whichever is wrong.");
            }
            else if (header.Unit is not null || Options.TimeUnit == reading.Profile!.Options.TimeUnit)
            {
                Layout.Columns[field] = header.In(unit);
            }
        }
    }

    private void RefuseTwins()
    {
        foreach ((Field field, Header header) in Layout.IsSettled ? [] : Layout.Columns)
        {
            // Over a matrix, the headers are names, in which punctuation counts.
            bool isExact = Layout.Chosen.ContainsKey(field) || !Layout.Kind.Fields.Contains(field);
            if (Layout.Headers.FirstOrDefault(other => other.Column != header.Column && header.Text.Length > 0 && (isExact ? other.Text == header.Text : Words.Same(other.Text, header.Text))) is not { } twin)
            {
                continue;
            }

            string twins = $"columns {header.Column + 1} and {twin.Column + 1} both have this header";
            if (field.IsSecondary)
            {
                this.Ask(field, $"{twins}, and the first is read; rename or delete one.");
            }
            else
            {
                Fault(Layout.HeaderRow, field, $"{twins}; rename or delete one.");
            }
        }
    }
}
