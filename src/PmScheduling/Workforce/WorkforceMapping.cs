using Microsoft.FSharp.Core;
using Model = PmScheduling.Core.Workforce;

namespace PmScheduling.Workforce;

/// <summary>Turns a valid workforce problem into the core's arrays. Ranges become the numbers that they stand for.</summary>
internal static class WorkforceMapping
{
    public static Model.Department ToCore(WorkforceProblem problem)
    {
        int[] periods = [.. Enumerable.Range(1, problem.Periods)];
        Model.Cell[] cells = [.. from machine in problem.Machines from period in periods select ToCell(machine, period, problem.Sections)];
        double longest = cells.Max(cell => cell.Available);
        Model.WorkerKind ToKind(WorkerGroup group) => new(
            section: Array.IndexOf(problem.Sections, group.Section),
            cost: Array.ConvertAll(periods, group.Cost.ValueIn),
            contribution: [.. problem.Machines.Select(machine => group.ContributionByMachine?.GetValueOrDefault(machine.Id, group.Contribution) ?? group.Contribution)],
            minHours: group.MinHours,
            maxHours: group.MaxHours ?? Math.Max(longest, group.MinHours),
            maxCrew: group.MaxCrew is { } most ? FSharpValueOption<int>.NewValueSome(most) : FSharpValueOption<int>.ValueNone);

        return new Model.Department(
            machines: problem.Machines.Count,
            sections: problem.Sections.Length,
            kinds: [.. problem.Workers.Select(ToKind)],
            sharedCrews: problem.SharedCrews,
            periods: Array.ConvertAll(periods, period => ToPeriod(problem.Limits, period)),
            cells: cells,
            initialStock: problem.Limits.InitialStock,
            minFinalStock: problem.Limits.MinFinalStock.ToOption(),
            survived: problem.SurvivedTime,
            failureProbability: problem.FailureProbability,
            goals: [.. Enum.GetValues<WorkforceGoal>().Select(goal => ToGoal(problem.Goals[goal]))]);
    }

    private static Model.Cell ToCell(MaintainedMachine machine, int period, string[] sections)
    {
        double? At(Quantity? quantity) => quantity?.ValueIn(period);
        SectionWork?[] work = Array.ConvertAll(sections, section => machine.Work.FirstOrDefault(part => part.Section == section));
        double available = machine.AvailableTime!.ValueIn(period);
        return new Model.Cell(
            available: available,
            failureRate: At(machine.FailureRate) ?? 1 / At(machine.MeanTimeToFailure) ?? At(machine.ExpectedFailures)!.Value / available,
            plannedFailures: At(machine.ExpectedFailures).ToOption(),
            delay: At(machine.MaterialDelay) ?? 0,
            outputRate: At(machine.ProductionRate) ?? 0,
            unitValue: At(machine.UnitValue) ?? 0,
            workingDays: At(machine.WorkingDays) ?? 1,
            maxShare: At(machine.MaxPreventiveShare).ToOption(),
            owed: Array.ConvertAll(work, part => (At(part?.PreventiveHours) ?? 0) + (At(part?.HoursPerPmHour) * At(machine.PmTime) ?? 0)),
            repairLabour: Array.ConvertAll(work, part => At(part?.HoursPerFailure) ?? 0),
            breakdownCap: Array.ConvertAll(work, part => At(part?.MaxBreakdownHours) ?? double.PositiveInfinity));
    }

    private static Model.Period ToPeriod(WorkforceLimits limits, int period)
    {
        FSharpValueOption<double> At(Quantity? quantity) => (quantity?.ValueIn(period)).ToOption();
        return new Model.Period(
            minReliability: At(limits.MinReliability),
            minMargin: At(limits.MinPreventiveMargin),
            maxLabourShare: At(limits.MaxLabourRatio),
            maxPreventiveWorkers: At(limits.MaxPreventiveWorkers),
            maxWorkers: At(limits.MaxWorkers),
            staffingRatio: At(limits.StaffingRatio),
            demand: At(limits.Demand),
            minProductivity: At(limits.MinProductivity),
            budget: At(limits.Budget));
    }

    private static Model.GoalSetting ToGoal(GoalSetting goal) =>
        new(worst: goal.Worst.ToOption(), target: goal.Target.ToOption(), weight: goal.Weight, floor: goal.MinMembership.ToOption());
}
