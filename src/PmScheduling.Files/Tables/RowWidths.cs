namespace PmScheduling.Files;

/// <summary>Finds the rows of a text file whose cells have shifted, because a delimiter is missing or stands inside a cell.</summary>
internal sealed class RowWidths(Layout layout, char delimiter, TableReading reading)
{
    private const int RowsCompared = 50;
    private readonly int width = layout.HeaderRow.Cells.Length;
    private readonly List<int> longer = [];
    private readonly List<int> shorter = [];
    private readonly List<int> joined = [];
    private readonly List<(int Row, string Message)> faults = [];
    private CellShape?[]? shapes;

    private string Mark => delimiter == '\t' ? "a tab" : $"\"{delimiter}\"";

    private string Quote => $"put quotation marks round any cell that holds {Mark}";

    public void Check(Row row)
    {
        int count = row.Cells.Length;
        if (row.MayBeSeveral)
        {
            joined.Add(row.Number);
        }

        if (count > width && row.Cells.Skip(width).Any(cell => !cell.IsEmpty))
        {
            faults.Add((row.Number, $"it has {count} cells, but the header has {width}; {Quote}, or give every column a header."));
        }
        else if (count > width)
        {
            longer.Add(row.Number);
        }
        else if (count < width && count > 1 && GapIn(row) is { } gap)
        {
            faults.Add((row.Number, $"it has {count} cells, but the header has {width}, and from column {Words.Quoted(layout.HeaderRow[gap].Text)} on they fit the columns further right; add {Mark} for each empty cell."));
        }
        else if (count < width && count > 1)
        {
            shorter.Add(row.Number);
        }
    }

    /// <summary>A width that all rows share is only the habit of the program that wrote them.</summary>
    public void Report(int rowCount)
    {
        faults.ForEach(fault => reading.Fault($"{layout.Sheet.Place}, row {fault.Row}", null, fault.Message, (layout.Sheet, fault.Row)));
        if (longer.Count > 0 && longer.Count < rowCount)
        {
            reading.Note(layout.Sheet.PlaceOf(longer), $"more cells than the header, the extra ones empty; if cells have shifted, {Quote}.");
        }

        if (shorter.Count > 0 && shorter.Count < rowCount)
        {
            reading.Warn(layout.Sheet.PlaceOf(shorter), $"fewer cells than the header, so the last columns are read as empty; if an earlier cell is the missing one, add {Mark} for it.");
        }

        if (joined.Count > 0)
        {
            reading.Warn(layout.Sheet.PlaceOf(joined), "a cell in quotation marks runs over lines that each look like a row; if they are rows, remove the marks.");
        }
    }

    /// <summary>The first column whose cell is unlike those of the whole rows, if moving it and the rest to the right mends that.</summary>
    private int? GapIn(Row row)
    {
        shapes ??= Shapes();
        int missing = width - row.Cells.Length;
        bool Suits(int cell, int column) => row[cell].IsEmpty || column >= shapes.Length || (shapes[column] ?? row[cell].Shape) == row[cell].Shape;
        int[] rest = [.. Enumerable.Range(0, row.Cells.Length).SkipWhile(cell => Suits(cell, cell))];
        return rest.Length > 0 && Array.TrueForAll(rest, cell => Suits(cell, cell + missing)) && layout.Columns.Values.Any(header => header.Column >= rest[0]) ? rest[0] : null;
    }

    private CellShape?[] Shapes()
    {
        Row[] whole = [.. layout.Sheet.Head.Where(row => row.Number > layout.HeaderRow.Number && row.Cells.Length == layout.Headers.Length).Take(RowsCompared)];
        return Array.ConvertAll(layout.Headers, header =>
            whole.Select(row => row[header.Column].Shape).Where(shape => shape != CellShape.Empty).Distinct().ToArray() is [var only] ? only : (CellShape?)null);
    }
}
