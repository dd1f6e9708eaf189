namespace PmScheduling.Files;

internal enum FieldKind
{
    Text,
    Number,

    /// <summary>A length of time.</summary>
    Span,

    /// <summary>A time that may also be a date.</summary>
    Moment,
}

/// <summary>A column that a table may have. <paramref name="synonyms"/> are its other headers, as the <see cref="Vocabulary"/> takes them.</summary>
internal sealed class Field(string name, FieldKind kind, string synonyms)
{
    private readonly IReadOnlyDictionary<string, int> ranks = Vocabulary.Ranks($"{name} {synonyms}");

    public string Name => name;

    public FieldKind Kind => kind;

    public IEnumerable<string> Keys => ranks.Keys;

    /// <summary>Another name that <c>--column</c> takes for the field.</summary>
    public string? Alias { get; init; }

    /// <summary>Whether the field counts a machine's own use, which is hours unless the header names any other unit.</summary>
    public bool IsMeter { get; init; }

    /// <summary>Whether one value for several rows would be their sum, not the value of each.</summary>
    public bool AddsUp { get; init; }

    /// <summary>Whether the field is one of several, each under the name of a machine.</summary>
    public bool IsByMachine { get; init; }

    /// <summary>A further condition on a header that names the field.</summary>
    public Func<Header, bool> Accepts { get; init; } = _ => true;

    /// <summary>Finds headers that no list of words could hold. They rank last.</summary>
    public Func<Header, bool>? IsNamedBy { get; init; }

    /// <summary>A condition on the cells under a header that names the field.</summary>
    public Func<Header, ColumnSample, bool>? Fits { get; init; }

    /// <summary>Among several columns whose headers name the field, those that pass come first.</summary>
    public Func<Header, ColumnSample, bool>? Prefers { get; init; }

    /// <summary>Finds the field by its cells, if no header names it and only one unread column passes.</summary>
    public Func<Header, ColumnSample, bool>? Recognises { get; init; }

    /// <summary>Whether the field only takes a column that no other field wants.</summary>
    public bool IsSecondary { get; init; }

    /// <summary>How well a header names the field, from 0 for best; null if it does not.</summary>
    public int? Rank(Header header) =>
        header.Key.Length == 0 || !Accepts(header) ? null
        : ranks.TryGetValue(header.Key, out int whole) ? whole
        : kind >= FieldKind.Span && ranks.TryGetValue(header.Stem, out int stem) ? stem
        : IsNamedBy?.Invoke(header) == true ? ranks.Count
        : null;

    public bool IsCalled(string word) => Words.Same(word, name) || (Alias is not null && Words.Same(word, Alias));
}

/// <summary>A kind of table: its fields, and the names its sheet usually has.</summary>
internal sealed record TableKind(string Name, string SheetNames, Field[] Fields)
{
    /// <summary>The table needs every field of at least one of these sets.</summary>
    public required Field[][] Needs { get; init; }

    /// <summary>The fields that name a row, which a row of totals leaves empty or fills with its label.</summary>
    public required Field[] Labels { get; init; }

    /// <summary>Whether a row labelled as a total that does not add up is refused, because as data it would do harm unseen.</summary>
    public bool DistrustsTotals { get; init; }

    /// <summary>Changes the choice of columns, where it depends on several at once.</summary>
    public Action<Layout>? Refine { get; init; }

    /// <summary>How strongly a sheet's content speaks for this table, where its name does not decide.</summary>
    public Func<Layout, int> Evidence { get; init; } = _ => 0;

    /// <summary>A further sentence for a table that lacks a column, with a space before it.</summary>
    public string Advice { get; init; } = "";

    /// <summary>Whether the headers are data, and so change from one export to the next.</summary>
    public bool IsMatrix { get; init; }

    public Caution[] Cautions { get; init; } = [];
}
