using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>Tells rows of totals from data, by their label and by whether they add up.</summary>
internal sealed partial class Totals(Layout layout, List<Row> data)
{
    private const string Word = "(grand|sub)?[- ]?(totals?|totales|sum|suma|summe|gesamt|gesamtsumme|zwischensumme|ergebnis|gesamtergebnis)";
    private readonly int[] labels = [.. layout.Kind.Labels.Where(layout.Columns.ContainsKey).Select(field => layout.Columns[field].Column)];
    private readonly int[] texts = [.. layout.Columns.Where(column => column.Key.Kind == FieldKind.Text).Select(column => column.Value.Column)];

    // Each numeric column under either decimal mark, summed over the first `summed` rows.
    private readonly Sum[] sums =
    [
        .. from column in layout.Columns
           where column.Key.Kind != FieldKind.Text
           from mark in Enum.GetValues<DecimalMark>()
           select new Sum(column.Value.Column, mark),
    ];

    private int summed;
    private int sectionStart;

    /// <summary>Whether the row is called a total and nothing else.</summary>
    public bool IsLabelled(Row row) => HasOnly(row, Label());

    /// <summary>Whether the row, which follows the data so far, is their total or that of their last section.</summary>
    public bool Closes(Row row)
    {
        bool labelled = IsLabelled(row);
        bool hinted = HasOnly(row, Mention()) || (data.Count > 0 && IsNameless(row) && !IsNameless(data[^1]));
        if (!labelled && !(hinted && data.Count - sectionStart is not 1))
        {
            return false;
        }

        for (; summed < data.Count; summed++)
        {
            Array.ForEach(sums, sum => sum.Add(data[summed]));
        }

        if (!Array.Exists(sums, sum => sum.Matches(row)) && !(labelled && Array.TrueForAll(sums, sum => sum.ValueIn(row) is null)))
        {
            return false;
        }

        sectionStart = data.Count;
        Array.ForEach(sums, sum => sum.Section = 0);
        return true;
    }

    [GeneratedRegex($@"^{Word}( general)?\s*(:|\(.*\))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Label();

    [GeneratedRegex($@"^{Word}\b|\s{Word}:?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Mention();

    private bool IsNameless(Row row) => Array.TrueForAll(texts, column => row[column].IsEmpty);

    private bool HasOnly(Row row, Regex label)
    {
        bool Fits(Cell cell) => cell is { Kind: CellKind.Text, Text.Length: >= 3 and <= 100 } && label.IsMatch(cell.Text);
        return Array.TrueForAll(labels, column => row[column].IsEmpty || Fits(row[column])) && Array.Exists(row.Cells, Fits);
    }

    private sealed class Sum(int column, DecimalMark mark)
    {
        private double all;

        public double Section { get; set; }

        public double? ValueIn(Row row) => TableTimes.ClockHours(row[column])
            ?? (row[column].Kind == CellKind.Number ? row[column].Number : NumberText.Parse(row[column].SplitUnit().Digits).Under(mark));

        public void Add(Row row)
        {
            double value = ValueIn(row) ?? 0;
            all += value;
            Section += value;
        }

        // A sheet shows its total rounded.
        public bool Matches(Row row) => ValueIn(row) is > 0 and var total && Math.Min(Math.Abs(total - all), Math.Abs(total - Section)) <= 0.005 * total;
    }
}
