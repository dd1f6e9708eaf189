using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Once a plan has a start, times without a unit count as hours. This catches those that cannot be.</summary>
internal static class UnitCheck
{
    private const double Week = 168;
    private const double Year = 8760;

    /// <param name="tables">The tables that gave the times.</param>
    /// <param name="works">Each job's work.</param>
    /// <param name="machines">How many machines share it.</param>
    /// <param name="lastDue">The latest due date, if they were written as dates.</param>
    public static void Apply(Table[] tables, double[] works, int machines, double? lastDue)
    {
        (Table? table, Field? bare) = tables.SelectMany(each => ((Field[])[WorkColumns.UnitTime, WorkColumns.Duration]).Where(each.Times.IsBare), (each, field) => (each, field)).FirstOrDefault();
        if (table?.Options.Start is null || bare is null || works.Length == 0)
        {
            return;
        }

        double load = Math.Max(works.Max(), works.Sum() / Math.Max(1, machines));
        double usual = works.Order().ElementAt(works.Length / 2);
        double room = Math.Max(Week, lastDue ?? Year);
        string text = Invariant($"the times have no unit, and as hours they make {load / 24:N0} days of work for a machine")
            + (lastDue is >= 0 and var due ? Invariant($", while the last order is due in {due / 24:N0}") : "")
            + $"; add the unit to the header, such as (s) or (min), or give {TableSetting.TimeUnit.Taking("s, min or h")}.";

        // A long backlog of short jobs can be real.
        if (usual > Year || (lastDue is not null && load > 20 * room && usual > Week))
        {
            table.Fault(table.Layout.HeaderRow, bare, text);
        }
        else if (load > 3 * room && usual > 8)
        {
            table.Times.DoubtUnit(bare, text);
        }
    }
}
