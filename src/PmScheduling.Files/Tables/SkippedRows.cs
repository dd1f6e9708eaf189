namespace PmScheduling.Files;

/// <summary>Rows of a table that were left out for one reason.</summary>
public sealed class SkippedRows
{
    internal SkippedRows(string reason, IEnumerable<int> rows)
    {
        Reason = reason;
        Rows = [.. rows];
    }

    /// <summary>Such as <c>a row of totals</c>, or <c>"Status" is "Cancelled"</c>.</summary>
    public string Reason { get; }

    /// <summary>Their numbers, as a spreadsheet shows them.</summary>
    public IReadOnlyList<int> Rows { get; }
}
