namespace PmScheduling.Files;

/// <summary>Gathers the profile of a reading. What a <paramref name="saved"/> profile said stays, also where today's rows had no need of it.</summary>
internal sealed class ProfileDraft(ProfileParts saved, TableOptions given)
{
    public List<string> Questions { get; } = [];

    public Dictionary<string, Choice> OtherSheets { get; } = [];

    public Dictionary<string, Choice> Assumptions { get; } = Question.All
        .Select(question => (question.Name, Answer: question.AnswerIn(given) is { } answer ? new Choice(answer) : saved.Assumptions.FirstOrDefault(each => Words.Same(each.Key, question.Name)).Value))
        .Where(each => each.Answer.Value is not null).ToDictionary();

    public Dictionary<string, double> Priorities { get; } = new(saved.Priorities);

    /// <summary>Call this once the tables' accounts are closed.</summary>
    public TableProfile Finish(IEnumerable<Table> tables, TableOptions options)
    {
        ProfileParts parts = saved with
        {
            Tables = tables.ToDictionary(table => table.Layout.Kind.Name, Describe),
            OtherSheets = OtherSheets,
            Assumptions = Assumptions,
            Priorities = Priorities,
            Options = new TableOptions { Filters = options.Filters, StatusWords = options.StatusWords, EventWords = options.EventWords, TimeUnit = options.TimeUnit, Encoding = options.Encoding },
        };
        return new TableProfile(parts with { Questions = parts.Open.Any() ? [.. saved.Questions.Union(Questions)] : [] });
    }

    private static SavedTable Describe(Table table)
    {
        Layout layout = table.Layout;
        SavedTable old = layout.Saved ?? new SavedTable();
        Header[] headers = layout.Kind.IsMatrix ? [] : [.. table.Account.Headers.Where(header => header.Column < Sheet.ColumnsSearched)];
        Choice UseOf(Header header)
        {
            string use = table.Account.UseOf(header);
            bool isKept = old.Columns?.GetValueOrDefault(layout.KeyOf(header)) is { IsOpen: true } open && open.Value == use && !layout.IsNamedByOption(header);
            return new Choice(use, isKept || layout.Doubted.Contains(header.Column));
        }

        Dictionary<string, Choice> units = old.Units.Where(each => table.Options.TimeUnit is null || !each.Value.IsOpen).ToDictionary();
        foreach (Header header in headers)
        {
            if (table.Times.ColumnUnits.TryGetValue(header.Column, out Choice unit) && !(units.TryGetValue(layout.KeyOf(header), out Choice was) && TimeUnit.Named(was.Value)?.Name == unit.Value))
            {
                units[layout.KeyOf(header)] = unit;
            }
        }

        return new SavedTable
        {
            Sheet = layout.Sheet.Name,
            Columns = layout.Kind.IsMatrix ? null : headers.DistinctBy(layout.KeyOf).ToDictionary(layout.KeyOf, UseOf),
            Unread = [.. layout.LeftUnread.Select(field => field.Name)],
            Units = units,
            Statuses = old.Statuses.Concat(table.Account.Statuses).DistinctBy(each => Words.Key(each.Key))
                .Where(each => !table.Options.StatusWords.Keys.Any(own => Words.Same(own, each.Key))).ToDictionary(),
            DecimalMark = table.Options.DecimalMark ?? table.Marks.ForTable,
            DateOrder = table.Options.DateOrder ?? table.Dates.Orders.ForTable,
        };
    }
}
