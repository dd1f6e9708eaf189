using System.Text.RegularExpressions;
using PmScheduling.Fitting;
using static PmScheduling.Files.FailureFields;

namespace PmScheduling.Files;

/// <summary>How a life ended.</summary>
internal enum Outcome
{
    Failed,
    Survived,

    /// <summary>It had failed by the first inspection.</summary>
    FailedBefore,

    /// <summary>It failed between two inspections.</summary>
    FailedBetween,
}

/// <summary>Reads the column of life data that tells failures from survivors.</summary>
internal sealed partial class LifeOutcomes
{
    private const int FewestTies = 3;

    private static readonly Dictionary<string, Outcome> Usual = Vocabulary.Meanings<Outcome>("outcome");

    private readonly Table table;
    private readonly EventWords words;
    private readonly Field? column;
    private readonly bool fIsFalse;
    private readonly bool oneIsFailure;

    public LifeOutcomes(Table table, EventWords words)
    {
        this.table = table;
        this.words = words;
        column = Array.Find(Fields, table.Has);
        if (column is null)
        {
            NoteAllFailed();
            return;
        }

        table.Account.Use(Censored);
        fIsFalse = table.Rows.Exists(row => Words.Key(table.Peek(row, column).Text) == "t");
        oneIsFailure = FindPolarity(column);
    }

    public static Field[] Fields => [Failed, Censored, Event];

    public static Outcome? Named(string word) => !word.Any(char.IsDigit) && Usual.TryGetValue(Words.Key(word), out Outcome outcome) ? outcome : null;

    public static bool IsOutcome(string word) => Named(word) is not null || Flag(word) is not null;

    /// <summary>Null if the table has no such column.</summary>
    public Outcome? Read(Row row)
    {
        if (column is null)
        {
            return null;
        }

        string word = table.Text(row, column) ?? "";
        Outcome? outcome = Meaning(word);
        if (outcome is null)
        {
            string codes = oneIsFailure ? "1 for a failure and 0" : "0 for a failure and 1";
            table.FaultOnce(row, column, word, $"{column.Name} is {(word.Length == 0 ? "empty" : Words.Quoted(word))}, but must be {codes} for a unit that was still working; "
                + $"give other codes with {Setting.Both(TableSetting.Event("failure", EventKind.Failure, "CODE"), TableSetting.Event("censored", EventKind.End, "CODE"))}.");
        }
        else if (column == Failed && Flag(table.Peek(row, Censored).Text) == true && outcome is Outcome.Failed)
        {
            table.FaultOnce(row, Censored, "both", "the row is marked as both failed and censored; give each outcome a row of its own, with a count.");
        }

        return outcome ?? Outcome.Failed;
    }

    // 1.000 is no thousand here.
    private static bool? Flag(string word) => ZeroOrOne().IsMatch(word) ? word[0] == '1' : Words.Truth(word);

    [GeneratedRegex("^[01]([.,]0+)?$")]
    private static partial Regex ZeroOrOne();

    private Outcome? Meaning(string word)
    {
        Outcome? OfKind() => words.Find(word).Kind switch { EventKind.Failure => Outcome.Failed, EventKind.End => Outcome.Survived, _ => null };

        return words.IsOwn(word) ? OfKind()
            : Named(word) is { } named && !(fIsFalse && Flag(word) is not null) ? named
            : Flag(word) is { } flag ? (flag == oneIsFailure ? Outcome.Failed : Outcome.Survived)
            : word == "-1" && column == Censored ? Outcome.FailedBefore
            : OfKind();
    }

    // Under "censor" or "cens", some programs write 1 for a survivor and others for a failure. A test that is stopped leaves its survivors
    // tied at the greatest age, which tells them apart.
    private bool FindPolarity(Field outcomes)
    {
        bool byHeader = outcomes != Censored;
        Header header = table.Layout.Columns[outcomes];
        (double Age, bool? Flag, double Units)[] lives =
        [
            .. table.Rows.Where(row => table.Peek(row, outcomes).Text is var word && ZeroOrOne().IsMatch(word) && !words.IsOwn(word)).Select(row =>
                (TableTimes.PlainNumber(table.Peek(row, Time)) ?? 0, Flag(table.Peek(row, outcomes).Text), TableTimes.PlainNumber(table.Peek(row, Count)) ?? 1)),
        ];
        if (lives.Length == 0 || table.Layout.Chosen.ContainsKey(outcomes))
        {
            return byHeader;
        }

        double greatest = lives.Max(life => life.Age);
        var last = lives.Where(life => life.Age == greatest).ToArray();
        bool? survivors = last[0].Flag;
        bool showsSurvivors = greatest > 0 && last.All(life => life.Flag == survivors) && lives.Any(life => life.Flag != survivors)
            && last.Sum(life => life.Units) >= Math.Max(FewestTies, lives.Where(life => life.Flag == survivors).Sum(life => life.Units) / 2);
        bool isVague = outcomes == Censored && !header.Key.Contains("censored", StringComparison.Ordinal) && header.Key.StartsWith("cens", StringComparison.Ordinal);
        bool looksReversed = showsSurvivors && survivors == byHeader;
        bool chosen = isVague && looksReversed ? !byHeader : byHeader;
        if (looksReversed || (isVague && !showsSurvivors))
        {
            string reason = !looksReversed ? "" : isVague ? ", as the rows tied at the greatest age suggest" : ", although the rows tied at the greatest age suggest the reverse";
            table.Ask(header, $"1 is taken for {(chosen ? "a failure" : "a unit that still worked")}{reason}; for the reverse, give {TableSetting.Column((chosen ? Censored : Failed).Name, header.Label)}.");
        }

        if (chosen != byHeader)
        {
            table.Account.Means(header, Failed);
        }

        return chosen;
    }

    private void NoteAllFailed()
    {
        if (table.Has(LastSeenWorking))
        {
            return;
        }

        table.Note($"read as life data in which every time is the age of a new unit at its failure; if the times are one machine's hour-meter readings, give the file as {TableSetting.Failures.Taking("FILE")}.");
        bool IsFlags(ColumnSample sample) => sample.Most(cell => IsOutcome(cell.Text)) && sample.Cells.DistinctBy(cell => cell.Text).Count() > 1;
        foreach (Header header in table.Layout.Unread.Where(header => table.Layout.Lacks(Failed) && table.Layout.Lacks(Censored) && IsFlags(table.Layout.Sample(header))))
        {
            table.Ask(header, $"not read, so every unit counts as failed; if it marks failures, give {TableSetting.Column("failed", header.Label)}, and if survivors, {TableSetting.Column("censored", header.Label)}.");
        }
    }
}
