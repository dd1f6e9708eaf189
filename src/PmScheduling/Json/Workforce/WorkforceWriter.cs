using System.Text.Json;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>Writes a workforce file that <see cref="WorkforceReader"/> reads back unchanged.</summary>
internal static class WorkforceWriter
{
    public static void Write(Utf8JsonWriter writer, WorkforceProblem problem)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", WorkforceReader.FormatVersion);
        writer.WriteIfGiven("name", problem.Name);
        writer.WriteIfGiven("description", problem.Description);
        writer.WriteNumber("periods", problem.Periods);
        if (problem.SharedCrews)
        {
            writer.WriteBoolean("sharedCrews", true);
        }

        writer.WriteNumber("survivedTime", problem.SurvivedTime);
        writer.WriteNumber("failureProbability", problem.FailureProbability);
        writer.WriteObjects("workers", problem.Workers, WriteWorkers);
        writer.WriteObjects("machines", problem.Machines, WriteMachine);
        writer.WriteStartObject("limits");
        WriteLimits(writer, problem.Limits);
        writer.WriteEndObject();
        writer.WriteStartObject("goals");
        foreach (WorkforceGoal goal in Enum.GetValues<WorkforceGoal>())
        {
            WriteGoal(writer, goal, problem.Goals[goal]);
        }

        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    public static void WriteWorkers(Utf8JsonWriter writer, WorkerGroup group)
    {
        writer.WriteString("section", group.Section);
        writer.WriteString("category", group.Category);
        writer.WriteQuantity("cost", group.Cost);
        writer.WriteNumber("minHours", group.MinHours);
        writer.WriteIfGiven("maxHours", group.MaxHours);
        writer.WriteIfGiven("maxCrew", group.MaxCrew);
        writer.WriteNumber("contribution", group.Contribution);
        if (group.ContributionByMachine is not null)
        {
            writer.WriteStartObject("contributionByMachine");
            foreach ((string machine, double contribution) in group.ContributionByMachine)
            {
                writer.WriteNumber(machine, contribution);
            }

            writer.WriteEndObject();
        }
    }

    public static void WriteMachine(Utf8JsonWriter writer, MaintainedMachine machine)
    {
        writer.WriteString("id", machine.Id);
        writer.WriteQuantity("availableTime", machine.AvailableTime);
        writer.WriteQuantity("meanTimeToFailure", machine.MeanTimeToFailure);
        writer.WriteQuantity("failureRate", machine.FailureRate);
        writer.WriteQuantity("expectedFailures", machine.ExpectedFailures);
        writer.WriteQuantity("pmTime", machine.PmTime);
        writer.WriteQuantity("materialDelay", machine.MaterialDelay);
        writer.WriteQuantity("productionRate", machine.ProductionRate);
        writer.WriteQuantity("unitValue", machine.UnitValue);
        writer.WriteQuantity("workingDays", machine.WorkingDays);
        writer.WriteQuantity("maxPreventiveShare", machine.MaxPreventiveShare);
        writer.WriteObjects("work", machine.Work, WriteWork);
    }

    public static void WriteWork(Utf8JsonWriter writer, SectionWork work)
    {
        writer.WriteString("section", work.Section);
        writer.WriteQuantity("preventiveHours", work.PreventiveHours);
        writer.WriteQuantity("hoursPerPmHour", work.HoursPerPmHour);
        writer.WriteQuantity("hoursPerFailure", work.HoursPerFailure);
        writer.WriteQuantity("maxBreakdownHours", work.MaxBreakdownHours);
    }

    public static void WriteLimits(Utf8JsonWriter writer, WorkforceLimits limits)
    {
        writer.WriteQuantity("budget", limits.Budget);
        writer.WriteQuantity("maxWorkers", limits.MaxWorkers);
        writer.WriteQuantity("maxPreventiveWorkers", limits.MaxPreventiveWorkers);
        writer.WriteQuantity("staffingRatio", limits.StaffingRatio);
        writer.WriteQuantity("minReliability", limits.MinReliability);
        writer.WriteQuantity("minPreventiveMargin", limits.MinPreventiveMargin);
        writer.WriteQuantity("maxLabourRatio", limits.MaxLabourRatio);
        writer.WriteQuantity("minProductivity", limits.MinProductivity);
        writer.WriteQuantity("demand", limits.Demand);
        writer.WriteNumber("initialStock", limits.InitialStock);
        writer.WriteIfGiven("minFinalStock", limits.MinFinalStock);
    }

    private static void WriteGoal(Utf8JsonWriter writer, WorkforceGoal goal, GoalSetting setting)
    {
        writer.WriteStartObject(WorkforceJson.NameOf(goal)!);
        writer.WriteIfGiven("worst", setting.Worst);
        writer.WriteIfGiven("target", setting.Target);
        writer.WriteNumber("weight", setting.Weight);
        writer.WriteIfGiven("minMembership", setting.MinMembership);
        writer.WriteEndObject();
    }
}
