using static PmScheduling.Files.WorkColumns;

namespace PmScheduling.Files;

internal enum DurationRole
{
    /// <summary>The time for the pieces comes on top.</summary>
    FixedPart,

    AllWork,

    /// <summary>All the work, and the set-up too.</summary>
    WithSetup,
}

/// <summary>Judges by the cells whether an order's duration is a part of its work, or was worked out from the unit time beside it.</summary>
internal static class DurationRoles
{
    private const int RowsJudged = 1000;
    private const double Rounding = 0.02;

    public static DurationRole Of(Table table)
    {
        if (table.Layout.Kind != JobFields.Kind || !table.Layout.Columns.TryGetValue(Duration, out Header? header) || IsFixed(header))
        {
            return DurationRole.FixedPart;
        }

        (double Duration, double Pieces, double Setup)[] rows =
        [
            .. (from row in table.Rows
                let pieces = table.Times.Guess(row, UnitTime) * table.Times.Count(row, JobFields.Quantity) / (table.Times.Count(row, Cavities) ?? 1)
                let duration = table.Times.Guess(row, Duration)
                where pieces > 0 && duration is not null
                select (duration.Value, pieces.Value, table.Times.Guess(row, Setup) ?? 0)).Take(RowsJudged),
        ];
        bool Mostly(Func<(double Duration, double Pieces, double Setup), bool> test) => 2 * rows.Count(test) > rows.Length;
        string product = table.Has(UnitTime) ? $"{table.Layout.Columns[UnitTime].Label} times the quantity" : "";
        DurationRole Noted(DurationRole role, string text)
        {
            table.NoteOnce(Duration, text);
            return role;
        }

        if (Mostly(row => IsNear(row.Duration, row.Pieces)) && !Mostly(row => row.Setup > 0 && Math.Abs(row.Duration - row.Pieces - row.Setup) < Math.Abs(row.Duration - row.Pieces)))
        {
            return Noted(DurationRole.AllWork, $"it equals {product}, so it is read as all of the work.");
        }

        if (table.Has(Setup) && (IsTotal(header) || Mostly(row => IsNear(row.Duration, row.Pieces + row.Setup))))
        {
            return Noted(DurationRole.WithSetup, $"it is read as a total that includes {table.Layout.Columns[Setup].Label}.");
        }

        if (rows.Length == 0 || IsTotal(header))
        {
            return DurationRole.AllWork;
        }

        // An allowance for scrap or stops, or a unit time in a unit that the header leaves out.
        double[] ratios = [.. rows.Select(row => row.Duration / row.Pieces)];
        bool inStep = rows.DistinctBy(row => row.Pieces).Count() >= 3 && ratios.Min() > 0 && ratios.Max() <= 1.25 * ratios.Min();
        bool inOtherUnit = !table.Times.HasUnit(UnitTime) && (table.Times.HasUnit(Duration) || Mostly(row => IsNear(60 * row.Duration, row.Pieces) || IsNear(3600 * row.Duration, row.Pieces)));
        if ((inStep || inOtherUnit) && ratios.Max() > 0)
        {
            table.Warn(Duration, $"it is read as all of the work, without {product}; if that comes on top, call this column \"Fixed time\", and give both their unit.");
            return DurationRole.AllWork;
        }

        if (ratios.Min() >= 1)
        {
            table.Warn(Duration, $"{product} is added to it; if it is already the total, give {TableSetting.Column("unitTime", "")}.");
        }

        return Noted(DurationRole.FixedPart, $"it is read as a fixed time, on top of {product}.");
    }

    // A sheet shows a time to a tenth of an hour, or to a share of it.
    private static bool IsNear(double shown, double exact) => shown > 0 && Math.Abs(shown - exact) <= Math.Max(Rounding * exact, Math.Min(0.051, exact / 4));
}
