namespace PmScheduling.Files;

/// <summary>The filled cells at the top of a column, which often say more about it than its header does.</summary>
internal sealed class ColumnSample(Cell[] cells)
{
    public IReadOnlyList<Cell> Cells => cells;

    public bool AreDates => Most(cell => cell.IsDate);

    public bool AreNumbers => Most(cell => TableTimes.PlainNumber(cell) is not null);

    /// <summary>Whether the cells are amounts or times, or there are none.</summary>
    public bool HasNoWords => cells.Length == 0 || Most(cell => cell.Shape is not CellShape.Words);

    public bool NeverRepeats => cells.DistinctBy(cell => cell.Text).Count() == cells.Length;

    /// <summary>Whether at least four cells in five pass, which leaves room for a row of units, a total or a slip.</summary>
    public bool Most(Func<Cell, bool> test) => cells.Length > 0 && !cells.Where(cell => !test(cell)).Skip(cells.Length / 5).Any();
}
