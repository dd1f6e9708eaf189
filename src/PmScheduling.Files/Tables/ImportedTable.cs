namespace PmScheduling.Files;

/// <summary>How one table was read.</summary>
public sealed class ImportedTable
{
    internal ImportedTable(Layout layout, int rowCount, IEnumerable<ImportedColumn> columns, IEnumerable<SkippedRows> skipped)
    {
        Name = layout.Kind.Name;
        File = layout.Sheet.Path;
        Sheet = layout.Sheet.Name;
        HeaderRow = layout.HeaderRow.Number;
        RowCount = rowCount;
        Columns = [.. columns];
        Skipped = [.. skipped];
    }

    /// <summary>What it was read as, such as <c>jobs</c> or <c>machines</c>.</summary>
    public string Name { get; }

    /// <summary>The file's path, or the name given with its stream.</summary>
    public string File { get; }

    /// <summary>The sheet of a workbook; <see langword="null"/> for a text file.</summary>
    public string? Sheet { get; }

    /// <summary>The number of the row that holds the headers, from 1.</summary>
    public int HeaderRow { get; }

    /// <summary>How many rows were read.</summary>
    public int RowCount { get; }

    /// <summary>Every column, read or not, from left to right.</summary>
    public IReadOnlyList<ImportedColumn> Columns { get; }

    /// <summary>The rows that were left out, by reason. Empty rows are not listed.</summary>
    public IReadOnlyList<SkippedRows> Skipped { get; }
}
