namespace PmScheduling.Files;

/// <summary>Which column holds which field, if a given row is the sheet's header.</summary>
internal sealed class Layout
{
    private readonly Dictionary<int, ColumnSample> samples = [];
    private readonly HashSet<int> kept = [];

    public Layout(Sheet sheet, Row row, TableKind kind, TableReading reading)
    {
        Sheet = sheet;
        HeaderRow = row;
        Kind = kind;
        Headers = [.. row.Cells.Take(Sheet.ColumnsSearched).Select((cell, column) => Header.Parse(column, cell.Text))];
        foreach (Field field in kind.Fields)
        {
            if (reading.HeaderFor(kind, field) is not (var option, var text))
            {
                continue;
            }

            Header? header = Named(text);
            if (text.Length == 0 || header is not null)
            {
                Chosen[field] = option;
            }

            if (text.Length > 0 && header is not null)
            {
                Columns[field] = header;
            }
        }

        Header[] free = [.. Unread];
        var matches =
            from field in kind.Fields.Except(Chosen.Keys)
            from header in free
            let rank = field.Rank(header)
            where rank is not null && field.Fits?.Invoke(header, Sample(header)) != false
            orderby field.IsSecondary, field.Prefers?.Invoke(header, Sample(header)) == false, rank
            select (field, header);
        foreach ((Field field, Header header) in matches.ToArray())
        {
            if (!Columns.ContainsValue(header))
            {
                Columns.TryAdd(field, header);
            }
        }
    }

    public Sheet Sheet { get; }

    public TableKind Kind { get; }

    public Row HeaderRow { get; }

    public Header[] Headers { get; }

    public Dictionary<Field, Header> Columns { get; } = [];

    /// <summary>The fields that the user mapped, each with the option that did.</summary>
    public Dictionary<Field, string> Chosen { get; } = [];

    /// <summary>The fields whose column was found by its cells alone.</summary>
    public HashSet<Field> Inferred { get; } = [];

    public bool IsComplete => Kind.Needs.Any(fields => fields.All(needed => Columns.Keys.Any(held => held.Name == needed.Name)));

    /// <summary>Whether the header takes two rows, as when "Weibull" stands over "shape" and "scale".</summary>
    public bool IsStacked { get; init; }

    /// <summary>The columns that hold no field.</summary>
    public IEnumerable<Header> Unread => Headers.Where(header => !Columns.Values.Any(read => read.Column == header.Column));

    /// <summary>The columns whose cells stay in memory. An export may have hundreds more.</summary>
    public IEnumerable<int> KeptColumns =>
        Headers.Where(header => CellRepairs.NamesUnits(header) || Kind.Fields.Any(each => each.Rank(header) is not null)).Concat(Columns.Values)
            .Select(header => header.Column).Concat(kept).Distinct();

    /// <summary>Keeps the cells of a column that holds no field.</summary>
    public void Keep(Header header) => kept.Add(header.Column);

    /// <summary>The column that a user means by this header.</summary>
    public Header? Named(string text) =>
        Headers.FirstOrDefault(each => each.Text == text) ?? Headers.FirstOrDefault(each => Words.Same(each.Text, text))
            ?? Headers.FirstOrDefault(each => each.Key.Length > 0 && each.Key == Words.Key(text));

    /// <summary>Whether a field has no column yet, and the user has not left it unread.</summary>
    public bool Lacks(Field field) => !Columns.ContainsKey(field) && !Chosen.ContainsKey(field);

    public ColumnSample Sample(Header header)
    {
        if (!samples.TryGetValue(header.Column, out ColumnSample? sample))
        {
            IEnumerable<Cell> cells = Sheet.Head.Where(row => row.Number > HeaderRow.Number).Select(row => row[header.Column]);
            samples[header.Column] = sample = new ColumnSample([.. cells.Where(cell => !cell.IsEmpty && cell.Text != header.Text)]);
        }

        return sample;
    }

    /// <summary>Lets the cells settle what the headers left open. This is only worth its cost for the row that won.</summary>
    public void Infer()
    {
        foreach (Field field in Kind.Fields.Where(field => field.Recognises is not null && Lacks(field)))
        {
            if (Unread.Where(header => field.Recognises!(header, Sample(header))).Take(2).ToArray() is [var only])
            {
                Columns[field] = only;
                Inferred.Add(field);
            }
        }

        Kind.Refine?.Invoke(this);
    }
}
