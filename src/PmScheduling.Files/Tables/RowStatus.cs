namespace PmScheduling.Files;

/// <summary>What a status word says of an order, a work order or a machine.</summary>
internal enum Standing
{
    Open,
    Started,
    Done,
    Cancelled,
    Held,

    /// <summary>A machine that can work.</summary>
    Up,

    /// <summary>A machine that cannot.</summary>
    Down,
}

/// <summary>Leaves out the rows whose status says that they do not count. The user's own words come first.</summary>
internal static class RowStatus
{
    public const string Use = "use";
    public const string Skip = "skip";

    /// <summary>Switches a row on or off, in a table of rules such as the routings.</summary>
    public static readonly Field Switch = new("status", FieldKind.Text, "@row-status") { IsSecondary = true, Fits = Fits };

    private static readonly Dictionary<string, Standing> Usual = Vocabulary.Meanings<Standing>("status");

    /// <summary>What a word, or a code and a word such as "90 - Closed", means; null if it is unknown.</summary>
    public static Standing? Of(string word)
    {
        Standing? Find(string text) => Usual.TryGetValue(Words.Key(text).TrimStart("0123456789".ToCharArray()), out Standing standing) ? standing : null;

        // SAP lists every status that an order has reached, as in "REL PRT TECO"; the last stage holds.
        return Find(word) ?? (word.Split(' ') is { Length: > 1 } codes && Array.TrueForAll(codes, code => code.Length is 3 or 4 && code.All(char.IsUpper))
            && !codes.Contains("NOT") ? codes.Max(Find) : null);
    }

    /// <summary>Whether a column is a status by its header, or is one such as "Cancelled" or "Active" that holds yes and no.</summary>
    public static bool Fits(Header header, ColumnSample sample) => Of(header.Key) is null || sample.Most(cell => Words.Truth(cell.Text) is not null);

    /// <summary>Leaves out the rows that a <see cref="Switch"/> turns off, which may be all of them.</summary>
    public static void ApplySwitch(Table table) =>
        Apply(table, Switch, standing => standing switch { Standing.Cancelled or Standing.Held or Standing.Down => false, Standing.Done => null, _ => true }, mayEmpty: true);

    /// <summary>
    /// Keeps the rows that <paramref name="counts"/>, or that are <paramref name="exempt"/>, and those with no status.
    /// A word that is unknown, or for which it gives null, keeps its rows too, with a warning.
    /// </summary>
    public static void Apply(Table table, Field field, Func<Standing, bool?> counts, Func<Row, bool>? exempt = null, bool mayEmpty = false)
    {
        if (!table.Layout.Columns.TryGetValue(field, out Header? header) || table.Rows.Count == 0)
        {
            return;
        }

        Dictionary<string, (bool? Counts, bool IsOwn, string Reason)> verdicts = new(StringComparer.OrdinalIgnoreCase);
        (bool?, bool, string) Judge(string word)
        {
            string? own = table.Options.StatusWords.Keys.FirstOrDefault(each => Words.Same(each, word));
            bool? usual = Of(header.Key) is { } flagged && Words.Truth(word) is { } truth ? counts(flagged) == truth : Of(word) is { } standing ? counts(standing) : null;
            bool? saved = table.Layout.Saved?.Statuses.FirstOrDefault(each => Words.Same(each.Key, word)).Value.Value is { } use ? use == Use : null;
            bool? verdict = own is not null ? table.Options.StatusWords[own] : saved ?? usual;
            table.Account.Statuses[word] = new Choice(verdict == false ? Skip : Use, IsOpen: verdict is null);
            return (verdict, own is not null || verdict != usual, $"{header.Label} is {Words.Quoted(word)}");
        }

        Row first = table.Rows[0];
        table.LeaveOut(row =>
        {
            if (table.Text(row, field) is not { } word)
            {
                return null;
            }

            (bool? verdict, bool isOwn, string reason) = verdicts.TryGetValue(word, out var known) ? known : verdicts[word] = Judge(word);
            return verdict == false && (isOwn || exempt?.Invoke(row) != true) ? reason : null;
        });
        string[] unknown = [.. verdicts.Where(each => each.Value.Counts is null).Select(each => Words.Quoted(each.Key))];
        if (unknown.Length > 0 && table.Layout.IsSettled)
        {
            table.Fault(table.Layout.HeaderRow, field, $"the status {Words.List(unknown)} is new; add it to this table's statuses in {table.Reading.Profile!.Name}, as {Use} or {Skip}.");
        }
        else if (unknown.Length > 0)
        {
            table.Reading.Ask($"{table.Place}, column {header.Label}", $"the status {Words.List(unknown)} is not known, so those rows are read; say which count, with {TableSetting.Status(unknown[0], counts: true)} or {TableSetting.Status(unknown[0], counts: false)}.");
        }

        if (table.Rows.Count == 0 && !mayEmpty)
        {
            throw new InvalidInputException(
                $"{table.Place}, column {header.Label}",
                $"every row is left out by its status ({Words.List(verdicts.Keys.Select(Words.Quoted))}); "
                + $"to read them, give {TableSetting.Status(Words.Quoted(table.Peek(first, field).Text), counts: true)}, or {TableSetting.Column(field.Name, "")} to leave the column unread.");
        }
    }
}
