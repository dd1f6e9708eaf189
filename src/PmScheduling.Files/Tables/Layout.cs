using System.Globalization;

namespace PmScheduling.Files;

/// <summary>Which column holds which field, if a given row is the sheet's header.</summary>
internal sealed class Layout
{
    private readonly Dictionary<int, ColumnSample> samples = [];
    private readonly HashSet<int> kept = [];
    private Dictionary<int, string>? keys;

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

        Saved = reading.Profile?.Tables.GetValueOrDefault(kind.Name);
        if (IsSettled)
        {
            FollowProfile();
            return;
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

    /// <summary>The fields that the user mapped, each with the option that did; that is empty if a profile did.</summary>
    public Dictionary<Field, string> Chosen { get; } = [];

    /// <summary>The fields whose column was found by its cells alone.</summary>
    public HashSet<Field> Inferred { get; } = [];

    /// <summary>The columns about which a warning asks.</summary>
    public HashSet<int> Doubted { get; } = [];

    /// <summary>What a profile says of this table.</summary>
    public SavedTable? Saved { get; }

    /// <summary>Whether a profile gives the use of every column, so that none is to be guessed.</summary>
    public bool IsSettled => Saved?.Columns is not null && !Kind.IsMatrix;

    /// <summary>Whether other tables may supply what this one lacks.</summary>
    public bool IsExcused { get; set; }

    public bool IsComplete => IsExcused || Kind.Needs.Any(fields => fields.All(needed => Columns.Keys.Any(held => held.Name == needed.Name)));

    /// <summary>Whether the header takes two rows, as when "Weibull" stands over "shape" and "scale".</summary>
    public bool IsStacked { get; init; }

    /// <summary>The columns that hold no field.</summary>
    public IEnumerable<Header> Unread => Headers.Where(header => !Columns.Values.Any(read => read.Column == header.Column));

    /// <summary>The fields that the user has left unread.</summary>
    public IEnumerable<Field> LeftUnread => Chosen.Keys.Where(each => !Columns.ContainsKey(each));

    /// <summary>The columns whose cells stay in memory. An export may have hundreds more.</summary>
    public IEnumerable<int> KeptColumns =>
        Headers.Where(header => SavedUse(header) is not (null or ColumnUse.Ignore or ColumnUse.Empty) || CellRepairs.NamesUnits(header) || Kind.Fields.Any(each => each.Rank(header) is not null)).Concat(Columns.Values)
            .Select(header => header.Column).Concat(kept).Distinct();

    public static bool IsKeyOfHeadless(string key) => key is ['#', .. var number] && int.TryParse(number, out _);

    /// <summary>What a profile calls a column: its header, with a count if an earlier one has it too, or else its number.</summary>
    public string KeyOf(Header header)
    {
        keys ??= Headers.Where(each => each.Text.Length > 0).GroupBy(each => each.Text)
            .SelectMany(twins => twins.Select((twin, place) => (twin.Column, place == 0 ? twin.Text : $"{twin.Text} #{place + 1}"))).ToDictionary();
        return keys.GetValueOrDefault(header.Column) ?? $"#{header.Column + 1}";
    }

    public string? SavedUse(Header header) => IsSettled ? Saved!.Columns!.GetValueOrDefault(KeyOf(header)).Value : null;

    /// <summary>The unread columns that may have a use: under a profile those to which it gives that use, and else those that pass a test.</summary>
    public Header[] Candidates(string use, Func<Header, bool> test) => [.. Unread.Where(header => IsSettled ? SavedUse(header) == use : test(header))];

    public bool IsNamedByOption(Header header) => Columns.Any(column => column.Value.Column == header.Column && Chosen.GetValueOrDefault(column.Key) is { Length: > 0 });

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
        if (IsSettled)
        {
            return;
        }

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

    private void FollowProfile()
    {
        IEnumerable<Header> headless = Saved!.Columns!.Keys.Where(IsKeyOfHeadless).Select(key => new Header(int.Parse(key.AsSpan(1), CultureInfo.InvariantCulture) - 1, ""))
            .Where(header => header.Column >= Headers.Length && header.Column < Sheet.ColumnsSearched);
        foreach (Header header in Unread.Concat(headless).ToArray())
        {
            foreach (Field field in ColumnUse.Fields(SavedUse(header) ?? "", Kind).Where(field => Chosen.TryAdd(field, "")))
            {
                Columns[field] = header;
            }
        }

        foreach (Field field in Kind.Fields.Where(field => Saved.Unread.Any(field.IsCalled)))
        {
            Chosen.TryAdd(field, "");
        }
    }
}
