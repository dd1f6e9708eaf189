namespace PmScheduling.Files;

/// <summary>Warns of each column that was not read, unless its cells show it to be harmless or the user has settled it.</summary>
internal sealed class UnreadColumns(Table table)
{
    private const int FewestCopied = 3;
    private readonly Layout layout = table.Layout;

    public void Report(IEnumerable<Header> headers)
    {
        List<Header> harmless = [];
        List<(Header Header, string Seems)> doubtful = [];
        foreach (Header header in headers.Where(header => !layout.Doubted.Contains(header.Column) && layout.SavedUse(header) is null or ColumnUse.Empty))
        {
            (Row? Row, Cell Cell)[] sample = table.Account.SampleOf(header, table.Rows);
            Cell[] cells = Array.ConvertAll(sample, each => each.Cell);
            Caution? caution = Array.Find(layout.Kind.Cautions, each => each.Names(header));
            Field? rival = Array.Find(layout.Kind.Fields, field => !layout.Lacks(field) && field.Rank(header) is not null && layout.Columns.GetValueOrDefault(field)?.Column != header.Column);
            if (Likeness.IsVoid(cells) || table.Account.Harmless.Contains(header.Column) || IsWaived(caution?.Unless) || IsWaived(rival) || layout.LeftUnread.Any(field => field.Recognises?.Invoke(header, new ColumnSample(cells)) == true))
            {
                harmless.Add(header);
            }
            else if (caution is not null && (caution.Unless is null || layout.Lacks(caution.Unless)))
            {
                table.Reading.Ask(layout, [header], $"not read. {caution.TextFor(header)}");
            }
            else if (IsCopy(sample) || table.Reading.Likeness.Of(header, cells) is not { } seems || IsOwnName(header, seems))
            {
                harmless.Add(header);
            }
            else if (rival is not null)
            {
                table.Reading.Ask(layout, [header], $"not read, since {rival.Name} is read from {layout.Columns[rival].Label}; if this is the one that counts, give {TableSetting.Column(rival.Name, header.Label)}.");
            }
            else if (FieldOf(header) is { } idle)
            {
                table.Reading.Ask(layout, [header], $"it has no effect: it names the {idle.Name}, but no row needs that. If it is something else, give {TableSetting.Column("FIELD", header.Label)}.");
            }
            else
            {
                doubtful.Add((header, seems));
            }
        }

        foreach (IGrouping<string, Header> alike in doubtful.GroupBy(each => each.Seems, each => each.Header))
        {
            bool isOne = alike.Count() == 1;
            table.Reading.Ask(layout, [.. alike], $"not read, although {(isOne ? "it holds" : "they hold")} {alike.Key}. "
                + $"If {(isOne ? "it" : "one")} bears on the answer, give {TableSetting.Column("FIELD", isOne ? alike.First().Label : "HEADER")}{Suggestion(alike)}.");
        }

        if (harmless.Count > 0)
        {
            string Describe(Header header) => header.Label + (Near(header) is { } near ? $" (did you mean {near.Name}?)" : "");
            table.Note($"ignored column{(harmless.Count > 1 ? "s" : "")} {Words.List(harmless.Select(Describe).OrderBy(text => !text.EndsWith(')')), most: 40)}; {TableSetting.Column("FIELD", "HEADER")} reads one.");
        }
    }

    // The user has named the field's column, or said that it has none.
    private bool IsWaived(Field? field) => field is not null && (layout.Chosen.GetValueOrDefault(field) is { Length: > 0 } || layout.LeftUnread.Contains(field));

    private Field? FieldOf(Header header) => layout.Columns.FirstOrDefault(column => column.Value.Column == header.Column).Key;

    // A product that no routing needs is only a label.
    private bool IsOwnName(Header header, string seems) => FieldOf(header) is { Kind: FieldKind.Text } && seems is not (Likeness.Flags or Likeness.Statuses);

    private bool IsCopy((Row? Row, Cell Cell)[] sample) =>
        (sample.Length >= FewestCopied || sample.All(each => each.Cell.Shape == CellShape.Words))
        && layout.Columns.Any(read => table.Account.IsUsed(read.Key) && sample.All(each => each.Row?[read.Value.Column].Text == each.Cell.Text));

    private Field? Near(Header header) => Array.Find(layout.Kind.Fields, field =>
        layout.Lacks(field) && field.Rank(header) is null && header.Stem.Length > 4 && Spelling.Nearest(header.Stem, field.Keys.Take(2).Where(key => key.Length > 4)) is not null);

    private string Suggestion(IGrouping<string, Header> alike)
    {
        bool Suits(Field field) => alike.Key switch
        {
            Likeness.Dates => field.Kind == FieldKind.Moment,
            Likeness.Flags or Likeness.Statuses => field.Name == "status",
            Likeness.Machines => field.Name is "machines" or "machine",
            _ => false,
        };
        string[] fields = [.. layout.Kind.Fields.Where(field => layout.Lacks(field) && Suits(field)).Select(field => field.Name)];
        return alike.Select(header => Near(header) is { } near ? $"; for {header.Label}, did you mean {near.Name}" : null).OfType<string>().FirstOrDefault()
            ?? (fields.Length == 0 ? "" : $", where FIELD may be {string.Join(" or ", fields)}");
    }
}
