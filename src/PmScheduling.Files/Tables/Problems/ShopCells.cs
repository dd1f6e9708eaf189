using System.Text.RegularExpressions;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Reads the cells of a problem's tables that are more than a plain text, number or time.</summary>
internal static partial class ShopCells
{
    /// <summary>For a field of numbers whose header may as well stand over words, as "Setup" does.</summary>
    public static bool HasAmounts(Header header, ColumnSample sample) => sample.Cells.Count == 0 || sample.Cells.Any(cell => cell.Kind != CellKind.Text || cell.Shape != CellShape.Words);

    /// <summary>A field of money, whose header may go on to say what it is per.</summary>
    public static Field CostField(string name, string synonyms)
    {
        return new Field(name, FieldKind.Number, synonyms)
        {
            IsSecondary = true,
            IsNamedBy = header => PerTime().Match(header.Text) is { Success: true } per && Vocabulary.Has($"{name} {synonyms}", Words.Key(header.Text[..per.Index])),
        };
    }

    /// <summary>A name; null also for "-" or "none".</summary>
    public static string? Name(this Table table, Row row, Field field) => table.Text(row, field) is { } text && !Words.IsBlank(text) ? text : null;

    /// <summary>The names in a cell. One that is known may itself hold a comma.</summary>
    public static string[] Names(this Table table, Row row, Field field, Func<string, bool> isKnown) =>
        table.Name(row, field) is not { } text ? []
        : isKnown(text) ? [text]
        : [.. Words.Parts(text, ";|\n").SelectMany(part => isKnown(part) ? [part] : Words.Parts(part, ","))];

    /// <summary>Warns if a column that groups rows holds two names that differ only in punctuation, accents or width.</summary>
    public static void WarnOfNearTwins(this Table table, Field field)
    {
        IEnumerable<string> names = table.Rows.Select(row => table.Peek(row, field).Text).Distinct(StringComparer.OrdinalIgnoreCase);
        if (names.GroupBy(Words.Key).Select(alike => alike.ToArray()).FirstOrDefault(alike => alike.Length > 1 && Words.Key(alike[0]).Length > 0) is [var one, var other, ..])
        {
            table.Warn(field, $"{Words.Quoted(one)} and {Words.Quoted(other)} are read as two; if they are one, spell it one way.");
        }
    }

    public static bool? Flag(this Table table, Row row, Field field)
    {
        string? word = table.Name(row, field);
        if (word is not null && Words.Truth(word) is null)
        {
            table.Fault(row, field, $"{field.Name} is {Words.Quoted(word)}, but must be yes or no.");
        }

        return word is null ? null : Words.Truth(word);
    }

    public static int? Count(this Table table, Row row, Field field)
    {
        double? count = table.Number(row, field);
        if (count is null || (count is >= 1 and <= int.MaxValue && double.IsInteger(count.Value)))
        {
            return (int?)count;
        }

        table.Fault(row, field, Invariant($"{field.Name} is {count}, but must be a whole number of 1 or more."));
        return null;
    }

    /// <summary>A length of time, which is a fault below 0.</summary>
    public static double? Length(this Table table, Row row, Field field) => table.AtLeastZero(row, field, table.Times.Hours(row, field));

    public static double? AtLeastZero(this Table table, Row row, Field field, double? value)
    {
        if (value < 0)
        {
            table.Fault(row, field, $"{field.Name} is {table.Peek(row, field).Text}, but must be 0 or more.");
        }

        return value < 0 ? 0 : value;
    }

    /// <summary>A factor such as 0.8, which may be written as 80%.</summary>
    public static double? Share(this Table table, Row row, Field field, bool inPercent = false)
    {
        if (table.Read(row, field) is not { } cell)
        {
            return null;
        }

        double? number = table.Number(row, field, cell, cell.Text.TrimEnd('%', ' '));

        // A workbook stores 80% as 0.8, under whatever header.
        return cell.Text.EndsWith('%') || ((inPercent || table.Layout.Columns[field].Text.Contains('%', StringComparison.Ordinal)) && number > 2) ? number / 100 : number;
    }

    /// <summary>An amount of money, with or without its sign. One for a length of time comes out for an hour.</summary>
    public static double? Cost(this Table table, Row row, Field field, bool isRate = false)
    {
        if (table.Read(row, field) is not { } cell)
        {
            return null;
        }

        double? cost = table.Number(row, field, cell, Currency().Replace(cell.Text, ""));
        if (!isRate)
        {
            return cost;
        }

        string per = PerTime().Match(table.Layout.Columns[field].Text) is { Success: true } match ? match.Groups["unit"].Value : "h";
        if (TimeUnit.Named(per) is not { Seconds: not null } unit)
        {
            table.FaultOnce(row, field, "unit", $"{TimeUnit.Unknown(per)} in the header.");
            return null;
        }

        table.Account.Saw(field, $"per {unit.Name[..^1]}");
        return cost / unit.ToHours(1);
    }

    [GeneratedRegex(@"(/|(?<!\p{L})per[ _])\s*(?<unit>\p{L}+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex PerTime();

    [GeneratedRegex(@"^(\p{Sc}|[A-Z]{3})\s*|\s*(\p{Sc}|[A-Z]{3})$", RegexOptions.ExplicitCapture)]
    private static partial Regex Currency();
}
