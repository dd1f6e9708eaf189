using static System.FormattableString;
using Model = PmScheduling.Core.Workforce;

namespace PmScheduling.Workforce;

/// <summary>Checks a user's own staffing, and lays it out for the core. Hours that are left out become NaN.</summary>
internal static class StaffingValidator
{
    public static void Check(WorkforceProblem problem, IEnumerable<Assignment> staffing) => Resolve(problem, WorkforceMapping.ToCore(problem), staffing);

    public static Model.Staffing Resolve(WorkforceProblem problem, Model.Department department, IEnumerable<Assignment> staffing)
    {
        var faults = new FaultList();
        var machines = problem.Machines.Index().ToDictionary(each => each.Item.Id, each => each.Index, StringComparer.Ordinal);
        var groups = problem.Workers.Index().ToDictionary(each => (each.Item.Section, each.Item.Category), each => each.Index);
        int[] heads = new int[Model.DepartmentModule.slotCount(department)];
        double[] hours = new double[heads.Length];
        var taken = new Dictionary<int, int>();
        foreach ((int index, Assignment row) in staffing.Index())
        {
            ArgumentNullException.ThrowIfNull(row, nameof(staffing));
            var name = new ItemName("assignment", Position: index + 1);
            CheckNumbers(faults, name, row, problem.Periods);
            int? machine = machines.TryGetValue(row.Machine ?? "", out int found) ? found : null;
            int? group = groups.TryGetValue((row.Section, row.Category), out found) ? found : null;
            if (machine is null)
            {
                faults.Add(name, "machine", $"unknown machine \"{row.Machine}\"; use the id of one of the department's machines.");
            }

            if (group is null)
            {
                FaultGroup(faults, name, row, problem);
            }

            if (machine is null || group is null)
            {
                continue;
            }

            foreach (int period in Enumerable.Range(0, problem.Periods).Where(period => row.Period is null || row.Period == period + 1))
            {
                int cell = Model.DepartmentModule.cell(department, machine.Value, period);
                int preventive = Model.DepartmentModule.slot(department, cell, group.Value, Model.Duty.Preventive);
                int breakdown = Model.DepartmentModule.slot(department, cell, group.Value, Model.Duty.Breakdown);
                if (!taken.TryAdd(preventive, index + 1))
                {
                    faults.Add(name, null, Invariant($"assignment number {taken[preventive]} has the same machine and workers in period {period + 1}; keep one."));
                    break;
                }

                (heads[preventive], hours[preventive]) = (row.PreventiveWorkers, row.PreventiveHoursEach ?? double.NaN);
                (heads[breakdown], hours[breakdown]) = (row.BreakdownWorkers, row.BreakdownHoursEach ?? double.NaN);
            }
        }

        faults.ThrowIfAny();
        return new Model.Staffing(heads, hours);
    }

    private static void CheckNumbers(FaultList faults, ItemName name, Assignment row, int periods)
    {
        faults.RequireBetween(name, "period", row.Period, 1, periods);
        faults.RequireBetween(name, "preventiveWorkers", row.PreventiveWorkers, 0, Model.HeadCounts.Ceiling);
        faults.RequireBetween(name, "breakdownWorkers", row.BreakdownWorkers, 0, Model.HeadCounts.Ceiling);
        faults.RequireNonNegative(name, "preventiveHoursEach", row.PreventiveHoursEach);
        faults.RequireNonNegative(name, "breakdownHoursEach", row.BreakdownHoursEach);
    }

    private static void FaultGroup(FaultList faults, ItemName name, Assignment row, WorkforceProblem problem)
    {
        string[] categories = [.. problem.Workers.Where(group => group.Section == row.Section).Select(group => group.Category)];
        if (categories.Length == 0)
        {
            faults.Add(name, "section", $"unknown section \"{row.Section}\"; the workers' sections are {string.Join(", ", problem.Sections)}.");
        }
        else
        {
            faults.Add(name, "category", $"unknown category \"{row.Category}\"; those of {row.Section} are {string.Join(", ", categories)}.");
        }
    }
}
