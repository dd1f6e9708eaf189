using static System.FormattableString;

namespace PmScheduling.Workforce;

internal static class WorkforceValidator
{
    public const int MostPeriods = 1000;

    // Machines × periods × worker groups.
    private const int MostCrews = 100_000;

    public static void CheckPeriods(int periods, Workload? workload)
    {
        var faults = new FaultList();
        faults.RequireBetween("workforce", "periods", periods, 1, MostPeriods);
        if (periods < workload?.Periods)
        {
            faults.Add("workforce", "periods", Invariant(
                $"periods is {periods}, but the plan takes {workload.Periods} periods of {workload.PeriodLength}; raise it, leave it out, or choose longer periods."));
        }

        faults.ThrowIfAny();
    }

    public static void Check(WorkforceProblem problem)
    {
        var faults = new FaultList();
        CheckSize(faults, problem);
        CheckWorkers(faults, problem);
        MaintainedMachineValidator.Check(faults, problem);
        CheckLimits(faults, problem);
        CheckGoals(faults, problem);
        faults.ThrowIfAny();

        // Below this, survival time overflows.
        if (!WorkforceMapping.ToCore(problem).Cells.Any(cell => cell.FailureRate > 1e-100))
        {
            faults.Add("workforce", "machines", "no machine ever fails, so survival time has no value; give one a meanTimeToFailure.");
            faults.ThrowIfAny();
        }
    }

    private static void CheckSize(FaultList faults, WorkforceProblem problem)
    {
        if ((double)problem.Machines.Count * problem.Periods * problem.Workers.Count is > MostCrews and var crews)
        {
            faults.Add("workforce", null, Invariant($"machines × periods × worker groups is {crews:N0}, but the limit is {MostCrews:N0}; use longer periods, or split the department."));
            faults.ThrowIfAny();
        }

        if (problem.Workers.Count == 0)
        {
            faults.Add("workforce", "workers", "workers is empty; add at least one kind of worker.");
        }

        if (problem.Machines.Count == 0)
        {
            faults.Add("workforce", "machines", "machines is empty; add at least one machine, or take them from a production plan.");
        }
    }

    private static void CheckWorkers(FaultList faults, WorkforceProblem problem)
    {
        var seen = new HashSet<(string, string)>();
        HashSet<string> machines = [.. problem.Machines.Select(machine => machine.Id)];
        foreach ((int index, WorkerGroup group) in problem.Workers.Index())
        {
            bool hasSection = !string.IsNullOrWhiteSpace(group.Section);
            var name = new ItemName("worker group", hasSection ? group.Label : null, index + 1);
            if (!hasSection || string.IsNullOrWhiteSpace(group.Category))
            {
                string field = hasSection ? "category" : "section";
                faults.Add(name, field, $"{field} is empty; give it a name.");
            }
            else if (!seen.Add((group.Section, group.Category)))
            {
                faults.Add(name, "category", $"duplicate, at worker group number {index + 1}; give each group of a section its own category.");
            }

            CheckTerms(faults, name, group, problem.Periods);
            if (problem.SharedCrews && group.MaxHours is null)
            {
                faults.Add(name, "maxHours", "maxHours is missing; add it, because with sharedCrews the head count depends on it.");
            }

            foreach ((string machine, double contribution) in group.ContributionByMachine ?? new Dictionary<string, double>())
            {
                faults.RequireBetween(name, $"contributionByMachine \"{machine}\"", contribution, 0, 1);
                if (!machines.Contains(machine))
                {
                    faults.Add(name, "contributionByMachine", $"contributionByMachine names the unknown machine \"{machine}\"; use the id of one of the machines.");
                }
            }
        }
    }

    private static void CheckTerms(FaultList faults, ItemName name, WorkerGroup group, int periods)
    {
        var check = new QuantityChecks(faults, name, periods);
        if (group.Cost is null)
        {
            faults.Add(name, "cost", "cost is missing; add it.");
        }

        check.NonNegative("cost", group.Cost);
        check.NonNegative("minHours", group.MinHours);
        check.Positive("maxHours", group.MaxHours);
        faults.RequireBetween(name, "maxCrew", group.MaxCrew, 0, Core.Workforce.HeadCounts.Ceiling);
        check.Share("contribution", group.Contribution);
        if (group.MinHours > group.MaxHours)
        {
            faults.Add(name, "minHours", Invariant($"the hours are a reversed range: minHours is {group.MinHours} and maxHours is {group.MaxHours}; swap them."));
        }
    }

    private static void CheckLimits(FaultList faults, WorkforceProblem problem)
    {
        WorkforceLimits limits = problem.Limits;
        var check = new QuantityChecks(faults, "limits", problem.Periods);
        check.NonNegative("budget", limits.Budget);
        check.NonNegative("maxWorkers", limits.MaxWorkers);
        check.NonNegative("maxPreventiveWorkers", limits.MaxPreventiveWorkers);
        check.Between("staffingRatio", limits.StaffingRatio, 0, 1000);
        check.Share("minReliability", limits.MinReliability);
        check.Share("minPreventiveMargin", limits.MinPreventiveMargin);
        check.NonNegative("maxLabourRatio", limits.MaxLabourRatio);
        check.NonNegative("minProductivity", limits.MinProductivity);
        check.NonNegative("demand", limits.Demand);
        check.NonNegative("initialStock", limits.InitialStock);
        check.NonNegative("minFinalStock", limits.MinFinalStock);
    }

    private static void CheckGoals(FaultList faults, WorkforceProblem problem)
    {
        faults.RequireNonNegative("workforce", "survivedTime", problem.SurvivedTime);
        if (problem.FailureProbability is not (> 0 and < 1))
        {
            faults.Add("workforce", "failureProbability", Invariant($"failureProbability is {problem.FailureProbability}, but must be a number above 0 and below 1."));
        }

        foreach ((WorkforceGoal goal, GoalSetting setting) in problem.Goals.OrderBy(each => each.Key))
        {
            var name = new ItemName("goal", ConstraintText.NameOf(goal));
            double most = goal is WorkforceGoal.Efficiency or WorkforceGoal.Unavailability ? 1 : Limits.MaxNumber;
            double sense = Core.Workforce.Goals.sense((int)goal);
            var check = new QuantityChecks(faults, name, problem.Periods);
            check.Between("worst", setting.Worst, 0, most);
            check.Between("target", setting.Target, 0, most);
            check.NonNegative("weight", setting.Weight);
            check.Share("minMembership", setting.MinMembership);
            if (!Enum.IsDefined(goal))
            {
                faults.Add(name, null, $"there is no such goal; use one of {string.Join(", ", Enum.GetNames<WorkforceGoal>())}.");
            }
            else if (sense * setting.Target < sense * setting.Worst)
            {
                faults.Add(name, "target", Invariant(
                    $"the range is reversed: worst is {setting.Worst} and target is {setting.Target}, but {(sense > 0 ? "more" : "less")} is better; swap them."));
            }
        }
    }
}
