namespace PmScheduling.Workforce;

/// <summary>Checks the machines of a workforce problem, and that they have the data which its limits need.</summary>
internal static class MaintainedMachineValidator
{
    public static void Check(FaultList faults, WorkforceProblem problem)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach ((int index, MaintainedMachine machine) in problem.Machines.Index())
        {
            var name = new ItemName("machine", machine.Id, index + 1);
            ProblemValidator.CheckId(faults, name, seen);
            CheckRanges(new QuantityChecks(faults, name, problem.Periods), machine);
            CheckComplete(faults, name, machine, problem.Limits);
            CheckWork(faults, name, machine, problem);
        }
    }

    private static void CheckRanges(QuantityChecks check, MaintainedMachine machine)
    {
        check.Positive("availableTime", machine.AvailableTime);
        check.Positive("meanTimeToFailure", machine.MeanTimeToFailure);
        check.NonNegative("failureRate", machine.FailureRate);
        check.NonNegative("expectedFailures", machine.ExpectedFailures);
        check.NonNegative("pmTime", machine.PmTime);
        check.NonNegative("materialDelay", machine.MaterialDelay);
        check.NonNegative("productionRate", machine.ProductionRate);
        check.NonNegative("unitValue", machine.UnitValue);
        check.Positive("workingDays", machine.WorkingDays);
        check.Positive("maxPreventiveShare", machine.MaxPreventiveShare, most: 1);
    }

    private static void CheckComplete(FaultList faults, ItemName name, MaintainedMachine machine, WorkforceLimits limits)
    {
        void Require(string field, Quantity? value, string? neededBy)
        {
            if (value is null && neededBy is not null)
            {
                faults.Add(name, field, $"{field} is missing; add it, {neededBy}.");
            }
        }

        static string? For(string limit, object? value) => value is null ? null : $"because {limit} depends on it";

        const string Planned = "or use the id of a machine in a production plan";
        Require("availableTime", machine.AvailableTime, Planned);
        Require("meanTimeToFailure", machine.MeanTimeToFailure ?? machine.FailureRate ?? machine.ExpectedFailures, $"or failureRate or expectedFailures, {Planned}");
        Require("workingDays", machine.WorkingDays, For("minReliability", limits.MinReliability));
        Require("unitValue", machine.UnitValue, For("minProductivity", limits.MinProductivity));
        Require(
            "productionRate",
            machine.ProductionRate,
            For("demand", limits.Demand) ?? For("minFinalStock", limits.MinFinalStock) ?? For("minProductivity", limits.MinProductivity));
        if (machine.MeanTimeToFailure is not null && machine.FailureRate is not null)
        {
            faults.Add(name, "failureRate", "it has both meanTimeToFailure and failureRate; keep one.");
        }

        if (machine.PmTime is not null && machine.Work.All(work => work.HoursPerPmHour is null))
        {
            faults.Add(name, "pmTime", "no section does the work of its pmTime; give hoursPerPmHour in its work.");
        }
    }

    private static void CheckWork(FaultList faults, ItemName machineName, MaintainedMachine machine, WorkforceProblem problem)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach ((int index, SectionWork work) in machine.Work.Index())
        {
            var name = new ItemName($"{machineName}, work", work.Section, index + 1);
            if (!problem.Sections.Contains(work.Section))
            {
                faults.Add(name, "section", $"unknown section \"{work.Section}\"; the workers' sections are {string.Join(", ", problem.Sections)}.");
            }
            else if (!seen.Add(work.Section))
            {
                faults.Add(name, "section", "the section is listed twice; keep one.");
            }

            var check = new QuantityChecks(faults, name, problem.Periods);
            check.NonNegative("preventiveHours", work.PreventiveHours);
            check.NonNegative("hoursPerPmHour", work.HoursPerPmHour);
            check.NonNegative("hoursPerFailure", work.HoursPerFailure);
            check.NonNegative("maxBreakdownHours", work.MaxBreakdownHours);
            if (work.HoursPerPmHour is not null && machine.PmTime is null)
            {
                faults.Add(name, "hoursPerPmHour", "hoursPerPmHour has no PM time to apply to; give the machine a pmTime, or cover a production plan that has it.");
            }
        }
    }
}
