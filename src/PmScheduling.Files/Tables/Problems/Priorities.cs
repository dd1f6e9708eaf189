using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Turns the orders' priorities into weights: by a profile, by the usual words, or as ranks of which the lowest comes first.</summary>
internal sealed partial class Priorities(Table table)
{
    private static readonly (string Words, double Weight)[] Usual = [("@priority-urgent", 4), ("@priority-high", 2), ("@priority-normal", 1), ("@priority-low", 0.5)];
    private readonly Dictionary<string, double?> weights = [];
    private double[]? ranks;

    public static bool IsUsual(string word) => Words.IsBlank(word) || OfWord(word) is not null;

    /// <summary>Null if the row has no priority.</summary>
    public double? WeightOf(Row row)
    {
        if (table.Name(row, JobFields.Priority) is not { } text)
        {
            return null;
        }

        if ((weights.TryGetValue(text, out double? weight) ? weight : weights[text] = Weigh(text)) is null)
        {
            table.FaultOnce(row, JobFields.Priority, text, $"the priority {Words.Quoted(text)} has no weight; give each one its weight in a profile, as in \"priorities\": {{{Words.Quoted(text)}: 2}}.");
        }

        return weights[text];
    }

    private static double? OfWord(string word) => Usual.Where(level => Vocabulary.Has(level.Words, Words.Key(word))).Select(level => (double?)level.Weight).FirstOrDefault();

    // Also "2 - High".
    private static double? RankIn(string text) => NumberText.Parse(Rank().Match(text).Value).Under(null);

    [GeneratedRegex(@"^-?[0-9]+([.,][0-9]+)?(?=$|[-:\s])")]
    private static partial Regex Rank();

    private double? Weigh(string text)
    {
        Dictionary<string, double> given = table.Reading.Draft.Priorities;
        if ((given.ContainsKey(text) ? text : given.Keys.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase))) is { } own)
        {
            return given[own];
        }

        if (OfWord(text) is { } usual)
        {
            table.NoteOnce(JobFields.Priority, "urgent orders weigh 4, high ones 2, normal ones 1 and low ones 0.5; a profile can change that.");
            return given[text] = usual;
        }

        // Weights for some of the numbers would not be on one scale with ranks for the others.
        if (RankIn(text) is not { } rank || given.Keys.Any(word => RankIn(word) is not null))
        {
            return null;
        }

        ranks ??= [.. table.Rows.Select(row => RankIn(table.Peek(row, JobFields.Priority).Text)).OfType<double>().Distinct().Order()];
        table.NoteOnce(JobFields.Priority, "the highest number weighs 1, and each rank before it one more; a profile can change that.");
        return ranks.Length - Array.BinarySearch(ranks, rank);
    }
}
