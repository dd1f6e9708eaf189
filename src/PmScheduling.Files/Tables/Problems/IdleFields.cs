namespace PmScheduling.Files;

/// <summary>Warns of fields that were read, but that change nothing in this problem.</summary>
internal static class IdleFields
{
    private const string NoPm = "it has no effect, since no machine gets a PM; give pmTime with maxAge, or with shape, scale and repairTime.";
    private const string NoWear = "it has no effect, since no machine fails; pmsched fit finds a shape and a scale from a log.";
    private const string NoChangeovers = "it has no effect on the times, since there is no table of changeovers; add one.";

    public static void OfMachines(Table table, IReadOnlyList<Machine> machines, bool hasChangeovers)
    {
        bool hasWear = machines.Any(machine => machine.CanFail);
        bool hasPms = machines.Any(machine => machine.PmTime is not null);
        string keepIt = $"to require a PM by then, give {TableSetting.Column("maxAge", table.Layout.Columns.GetValueOrDefault(MachineTable.PmInterval)?.Label ?? "")}";

        // Whoever writes the field's own name, as a fit does, knows what it is for.
        bool isMeant = hasWear && table.Layout.Columns.GetValueOrDefault(MachineTable.PmInterval)?.Text.StartsWith(MachineTable.PmInterval.Name, StringComparison.Ordinal) == true;
        Ask(table, MachineTable.PmInterval, !isMeant && machines.Any(machine => machine is { PmInterval: not null, MaxAge: null }), hasWear
            ? $"it is not kept: PMs come where they pay, and only the method separate follows this interval; {keepIt}."
            : "it is not kept, and no PM is planned; to keep it, add a column pmTime with the length of a PM.");
        Ask(table, MachineTable.Age, !hasPms && machines.Any(machine => machine.Age > 0), NoPm);
        Ask(table, MachineTable.PmEffect, !hasPms && machines.Any(machine => machine.PmEffect != 1), NoPm);
        Ask(table, MachineTable.PmCost, !hasPms && machines.Any(machine => machine.PmCost > 0), NoPm);
        Ask(table, MachineTable.Crew, !hasPms && machines.Any(machine => machine.Crew is not null), NoPm);
        Ask(table, MachineTable.RepairCost, !hasWear && machines.Any(machine => machine.RepairCost > 0), NoWear);
        Ask(table, MachineTable.RepairShape, !hasWear && machines.Any(machine => machine.RepairShape is not null), NoWear);
        Ask(table, MachineTable.Family, !hasChangeovers && table.Rows.Exists(row => !table.Peek(row, MachineTable.Family).IsEmpty), NoChangeovers);
        foreach (Field field in (Field[])[MachineTable.PmInterval, MachineTable.MaxAge, MachineTable.Age])
        {
            Ask(table, field, table.Account.UnitsOf(field).Any(unit => unit is "days" or "weeks"),
                "its days count as 24 hours of work each, and not by the calendar, so a machine that stands idle is serviced later; give it in hours of work.");
        }
    }

    /// <param name="table">The order list, or the routings.</param>
    /// <param name="jobs">The jobs that both gave.</param>
    /// <param name="hasChangeovers">Whether any are given.</param>
    public static void OfWork(Table table, IReadOnlyList<Job> jobs, bool hasChangeovers)
    {
        bool IsFilled(Field field) => table.Has(field) && table.Rows.Exists(row => !Likeness.IsVoid([table.Peek(row, field)]));
        Ask(table, WorkColumns.Family, !hasChangeovers && IsFilled(WorkColumns.Family), NoChangeovers);
        Ask(table, WorkColumns.Lag, IsFilled(WorkColumns.Lag) && jobs.Any(job => job.Lag > 0) && !jobs.Any(job => job is { Lag: > 0, After.Count: > 0 }),
            "it has no effect: a lag is the wait after the operation before, and no job that has a lag follows another; put it on the later operation.");
        Ask(table, JobFields.LateCost, IsFilled(JobFields.LateCost) && !jobs.Any(job => job.Due is not null), $"it has no effect, since no job has a due date; name their column with {TableSetting.Column("due", "HEADER")}.");
    }

    public static void OfTools(Table table, IReadOnlyList<Job> jobs) =>
        Ask(table, ToolTable.Id, table.Rows.Count > 0 && jobs.Count > 0 && !jobs.Any(job => job.Tools.Count > 0), $"no job holds a tool, so this table has no effect; name the jobs' column of tools with {TableSetting.Column("tools", "HEADER")}.");

    private static void Ask(Table table, Field field, bool isIdle, string text)
    {
        if (isIdle && table.Has(field))
        {
            table.Ask(field, text);
        }
    }
}
