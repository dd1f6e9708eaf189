namespace PmScheduling.Files;

/// <summary>What became of one column of a table.</summary>
public sealed class ImportedColumn
{
    internal ImportedColumn(Header header, string? field, string? unit)
    {
        Number = header.Column + 1;
        Header = header.Text;
        Field = field;
        Unit = unit;
    }

    /// <summary>Its place from the left, from 1.</summary>
    public int Number { get; }

    /// <summary>Its header, as written.</summary>
    public string Header { get; }

    /// <summary>The field that it gave, such as <c>duration</c>, or another use, such as <c>filter</c>; <see langword="null"/> if it was ignored.</summary>
    public string? Field { get; }

    /// <summary>How its times were taken, such as <c>minutes</c> or <c>dates</c>; <see langword="null"/> if it holds none.</summary>
    public string? Unit { get; }
}
