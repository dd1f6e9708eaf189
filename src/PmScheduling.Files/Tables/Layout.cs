namespace PmScheduling.Files;

/// <summary>Where a sheet's header is, and which of its columns holds which field.</summary>
internal sealed class Layout
{
    private const int RowsSearched = 100;
    private const int ColumnsSearched = 1000;

    private Layout(Sheet sheet, Row row, TableKind kind, TableReading reading)
    {
        Sheet = sheet;
        HeaderRow = row;
        Headers = [.. row.Cells.Take(ColumnsSearched).Select((cell, column) => Header.Parse(column, cell.Text))];
        foreach (Field field in kind.Fields)
        {
            if (reading.HeaderFor(kind, field) is not (var option, var text))
            {
                continue;
            }

            Header? header = Headers.FirstOrDefault(each => each.Text == text) ?? Headers.FirstOrDefault(each => Words.Same(each.Text, text))
                ?? Headers.FirstOrDefault(each => each.Key.Length > 0 && each.Key == Words.Key(text));
            if (text.Length == 0 || header is not null)
            {
                Chosen[field] = option;
            }

            if (text.Length > 0 && header is not null)
            {
                Columns[field] = header;
            }
        }

        var matches =
            from field in kind.Fields.Except(Chosen.Keys)
            from header in Headers.Except(Columns.Values)
            let rank = field.Rank(header)
            where rank is not null
            orderby rank
            select (field, header);
        foreach ((Field field, Header header) in matches.ToArray())
        {
            if (!Columns.ContainsValue(header))
            {
                Columns.TryAdd(field, header);
            }
        }

        IsComplete = kind.Needs.Any(fields => fields.All(Columns.ContainsKey));
    }

    public Sheet Sheet { get; }

    public Row HeaderRow { get; }

    public Header[] Headers { get; }

    public Dictionary<Field, Header> Columns { get; } = [];

    /// <summary>The fields that the user mapped, each with the option that did.</summary>
    public Dictionary<Field, string> Chosen { get; } = [];

    public bool IsComplete { get; }

    /// <summary>Whether the header takes two rows, as when "Weibull" stands over "shape" and "scale".</summary>
    public bool IsStacked { get; private init; }

    public (bool, int) Score => (IsComplete, Columns.Count);

    /// <summary>The layout under the row that looks most like a header; null for an empty sheet.</summary>
    public static Layout? Find(Sheet sheet, TableKind kind, TableReading reading)
    {
        List<Layout> layouts = [];
        try
        {
            Layout? above = null;
            foreach (Row row in sheet.Rows.Take(RowsSearched))
            {
                var layout = new Layout(sheet, row, kind, reading);
                layouts.Add(layout);
                if (above is { Columns.Count: > 0 } && above.HeaderRow.Number == row.Number - 1 && layout.Columns.Count > 0
                    && above.Headers.Any(header => header.Text.Length > 0 && row[header.Column].IsEmpty))
                {
                    layouts.Add(new Layout(sheet, Stack(above.HeaderRow, row), kind, reading) { IsStacked = true });
                }

                above = layout;
            }
        }
        catch (InvalidInputException) when (sheet.Delimiter is not null)
        {
            // A wrong delimiter can break the quoting. With the right one, the fault comes again when the rows are read.
            if (layouts.Count == 0 && sheet.Delimiter == ',')
            {
                throw;
            }
        }

        return layouts.MaxBy(layout => (layout.Score, layout.Columns.Count == 0 ? layout.HeaderRow.Filled.Count() : 0));
    }

    /// <summary>The lower row, with the upper one's text in its gaps and round its bare units.</summary>
    private static Row Stack(Row upper, Row lower)
    {
        Cell Join(int column) => lower[column].IsEmpty ? upper[column]
            : upper[column].IsEmpty || TimeUnit.Named(lower[column].Text) is null ? lower[column]
            : new Cell($"{upper[column].Text} ({lower[column].Text.Trim('(', ')', '[', ']')})");

        return lower with { Cells = [.. Enumerable.Range(0, Math.Max(upper.Cells.Length, lower.Cells.Length)).Select(Join)] };
    }
}
