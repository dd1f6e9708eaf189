using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Puts the rows of one order or one product in the order of their operations.</summary>
internal static partial class Operations
{
    /// <summary>The rows of each operation, under its label. Numbers such as 10 or OP10 sort; names keep the order of the table.</summary>
    public static (string? Label, T[] Items)[] InOrder<T>(Table table, IEnumerable<T> items, Func<T, Row> rowOf)
    {
        (string? Label, T[] Items)[] steps =
            [.. items.GroupBy(item => table.Text(rowOf(item), WorkColumns.Operation), (label, same) => (label, same.ToArray()), StringComparer.OrdinalIgnoreCase)];
        if (steps.Length == 1)
        {
            return steps;
        }

        foreach (T item in steps.Where(step => step.Label is null).SelectMany(step => step.Items))
        {
            table.Fault(rowOf(item), WorkColumns.Operation, "operation is empty, unlike in the rows that it belongs with; number it.");
        }

        if (Array.TrueForAll(steps, step => NumberIn(step.Label) is not null))
        {
            return [.. steps.OrderBy(step => NumberIn(step.Label))];
        }

        table.NoteOnce(WorkColumns.Operation, "operations that have no number run in the order of their rows.");
        return steps;
    }

    /// <summary>Whether two labels mean one operation, as 10 and 0010 do.</summary>
    public static bool AreSame(string? one, string? other) =>
        string.Equals(one, other, StringComparison.OrdinalIgnoreCase) || (NumberIn(one) is { } number && number == NumberIn(other));

    private static double? NumberIn(string? label) => label is null ? null : NumberText.Parse(Numbered().Match(label).Groups["number"].Value).Under(null);

    [GeneratedRegex(@"^((op|operation|step|o|s)[-.\s]*)?(?<number>[0-9]+([.,][0-9]+)?)($|[-:\s]+\p{L})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Numbered();
}
