namespace PmScheduling.Files;

/// <summary>A row that is not empty, numbered as a spreadsheet shows it.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public bool IsHidden { get; init; }

    /// <summary>Whether a quoted cell joins lines of text that each have a cell for every column.</summary>
    public bool MayBeSeveral { get; init; }

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    /// <summary>Where each column is in <see cref="Cells"/>, or -1, once the row keeps only some.</summary>
    private int[]? Slots { get; init; }

    public Cell this[int column]
    {
        get => Slots is null ? (column < Cells.Length ? Cells[column] : default) : column < Slots.Length && Slots[column] >= 0 ? Cells[Slots[column]] : default;
        set => Cells[Slots?[column] ?? column] = value;
    }

    /// <summary>Makes rows that keep only these columns, each under its old number.</summary>
    public static Func<Row, Row> Keeping(int[] columns)
    {
        int[] slots = [.. Enumerable.Range(0, columns.DefaultIfEmpty().Max() + 1).Select(column => Array.IndexOf(columns, column))];
        return row => row with { Cells = Array.ConvertAll(columns, column => row[column]), Slots = slots };
    }
}

/// <summary>A workbook's cell that is merged over several rows.</summary>
internal readonly record struct Merge(int Column, int FirstRow, int LastRow);

/// <summary>A sheet of a workbook, or a text file as one delimiter splits it. Its rows are read anew each time they are walked.</summary>
internal sealed class Sheet(string path, IEnumerable<Row> rows)
{
    /// <summary>As many as Excel has.</summary>
    public const int MostColumns = 16_384;

    /// <summary>Headers further to the right name no field. The largest matrix of changeovers fits.</summary>
    public const int ColumnsSearched = 2010;

    private const int HeadRows = 1100;
    private const int HeadCells = 200_000;
    private List<Row>? head;

    public string Path => path;

    public IEnumerable<Row> Rows => rows;

    /// <summary>The first rows, in which to find the header and judge the columns.</summary>
    public IReadOnlyList<Row> Head => head ??= ReadHead();

    public string? Name { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Known once all rows have been walked, since a workbook lists them last.</summary>
    public IReadOnlyCollection<Merge> Merges { get; init; } = [];

    public char? Delimiter { get; init; }

    /// <summary>The days to add to a bare serial number, in a workbook that counts from 1904.</summary>
    public int DateShift { get; init; }

    public string Place => Name is null ? Path : $"{Path}, sheet \"{Name}\"";

    public string PlaceOf(IEnumerable<int> numbers) => $"{Place}, {Words.Rows(numbers)}";

    private List<Row> ReadHead()
    {
        List<Row> first = [];
        try
        {
            int cells = 0;
            foreach (Row row in rows.Take(HeadRows).TakeWhile(_ => cells < HeadCells))
            {
                first.Add(row.Cells.Length > ColumnsSearched ? row with { Cells = row.Cells[..ColumnsSearched] } : row);
                cells += first[^1].Cells.Length;
            }
        }
        catch (InvalidInputException) when (Delimiter is not null && (first.Count > 0 || Delimiter != ','))
        {
            // A wrong delimiter can break the quoting. With the right one, the fault comes again when the rows are read.
        }

        return first;
    }
}
