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
                let duration = table.Times.Guess(row, Duration)
                let pieces = TimeOfPieces(table, row, duration)
                where pieces > 0 && duration is not null
                select (duration.Value, pieces.Value, table.Times.Guess(row, Setup) ?? 0)).Take(RowsJudged),
        ];
        (DurationRole guess, string? note, string? doubt) = Judge(table, header, rows);
        if (Question.Duration.AnswerIn(table.Options) is null && note is not null)
        {
            table.NoteOnce(Duration, note);
        }

        // The answers are in the order of the roles.
        string[] answers = Question.Duration.Answers;
        DurationRole role = rows.Length == 0 && Question.Duration.AnswerIn(table.Options) is null ? guess
            : (DurationRole)Array.IndexOf(answers, table.Decide(Question.Duration, answers[(int)guess], Duration, doubt));
        if (rows.Length > 0)
        {
            table.Account.Use(UnitTime);
            table.Account.Use(Cavities);
        }

        return role;
    }

    // An export may count whole cycles, or parts of one.
    private static double? TimeOfPieces(Table table, Row row, double? duration) =>
        table.Times.Guess(row, UnitTime) is { } cycle && table.Times.Count(row, JobFields.Quantity) is { } quantity
            ? ((bool[])[true, false]).Select(isProRata => cycle * Way.Cycles(quantity, table.Times.Count(row, Cavities), isProRata)).MinBy(time => Math.Abs(time - (duration ?? 0)))
            : null;

    private static (DurationRole Role, string? Note, string? Doubt) Judge(Table table, Header header, (double Duration, double Pieces, double Setup)[] rows)
    {
        bool Mostly(Func<(double Duration, double Pieces, double Setup), bool> test) => 2 * rows.Count(test) > rows.Length;
        string product = table.Has(UnitTime) ? $"{table.Layout.Columns[UnitTime].Label} times the quantity" : "";
        if (Mostly(row => IsNear(row.Duration, row.Pieces)) && !Mostly(row => row.Setup > 0 && Math.Abs(row.Duration - row.Pieces - row.Setup) < Math.Abs(row.Duration - row.Pieces)))
        {
            return (DurationRole.AllWork, $"it equals {product}, so it is read as all of the work.", null);
        }

        if (table.Has(Setup) && (IsTotal(header) || Mostly(row => IsNear(row.Duration, row.Pieces + row.Setup))))
        {
            return (DurationRole.WithSetup, $"it is read as a total that includes {table.Layout.Columns[Setup].Label}.", null);
        }

        if (rows.Length == 0 || IsTotal(header))
        {
            return (DurationRole.AllWork, null, null);
        }

        // An allowance for scrap or stops, or a unit time in a unit that the header leaves out.
        double[] ratios = [.. rows.Select(row => row.Duration / row.Pieces)];
        bool inStep = rows.DistinctBy(row => row.Pieces).Count() >= 3 && ratios.Min() > 0 && ratios.Max() <= 1.25 * ratios.Min();
        bool inOtherUnit = !table.Times.HasUnit(UnitTime) && (table.Times.HasUnit(Duration) || Mostly(row => IsNear(60 * row.Duration, row.Pieces) || IsNear(3600 * row.Duration, row.Pieces)));
        if ((inStep || inOtherUnit) && ratios.Max() > 0)
        {
            return (DurationRole.AllWork, null, $"it is read as all of the work, without {product}; if that comes on top, give both their unit, and {Question.Duration.Giving("fixed")}.");
        }

        return ratios.Min() >= 1
            ? (DurationRole.FixedPart, null, $"{product} is added to it; if it is already the total, give {Question.Duration.Giving("total")}.")
            : (DurationRole.FixedPart, $"it is read as a fixed time, on top of {product}.", null);
    }

    // A sheet shows a time to a tenth of an hour, or to a share of it.
    private static bool IsNear(double shown, double exact) => shown > 0 && Math.Abs(shown - exact) <= Math.Max(Rounding * exact, Math.Min(0.051, exact / 4));
}
