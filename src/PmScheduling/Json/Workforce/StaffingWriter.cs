using System.Text.Json;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>Writes a staffing with all its results, as JSON.</summary>
internal static class StaffingWriter
{
    public static void Write(Utf8JsonWriter writer, WorkforceSolution solution)
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", StaffingReader.FormatVersion);
        writer.WriteIfGiven("name", solution.Problem.Name);
        writer.WriteString("method", solution.Method);
        writer.WriteString("stopReason", JsonText.NameOf(solution.StopReason));
        writer.WriteNumber("solveSeconds", solution.SolveTime.TotalSeconds);
        writer.WriteBoolean("feasible", solution.IsFeasible);
        writer.WriteNumber("satisfaction", solution.Satisfaction);
        writer.WriteNumber("cost", solution.Cost);
        writer.WriteNumber("expectedFailures", solution.ExpectedFailures);
        writer.WriteNumber("headCount", solution.HeadCount);
        writer.WriteNumber("utilisation", solution.Utilisation);
        writer.WriteStartArray("warnings");
        foreach (string warning in solution.Warnings)
        {
            writer.WriteStringValue(warning);
        }

        writer.WriteEndArray();
        writer.WriteObjects("goals", solution.Goals, WriteGoal);
        writer.WriteObjects("people", solution.People, WritePeople);
        writer.WriteObjects("staffing", solution.Staffing, WriteAssignment);
        writer.WriteObjects("machines", solution.Machines, WriteMachine);
        writer.WriteObjects("constraints", solution.Constraints, WriteConstraint);
        writer.WriteEndObject();
    }

    private static void WriteGoal(Utf8JsonWriter writer, GoalResult goal)
    {
        writer.WriteString("name", WorkforceJson.NameOf(goal.Goal));
        writer.WriteNumber("value", goal.Value);
        writer.WriteNumber("membership", goal.Membership);
        writer.WriteNumber("worst", goal.Worst);
        writer.WriteNumber("target", goal.Target);
        writer.WriteNumber("weight", goal.Weight);
    }

    private static void WritePeople(Utf8JsonWriter writer, GroupPeriod row)
    {
        writer.WriteNumber("period", row.Period);
        writer.WriteString("section", row.Section);
        writer.WriteString("category", row.Category);
        writer.WriteNumber("headCount", row.HeadCount);
        writer.WriteNumber("hours", row.Hours);
        writer.WriteNumber("utilisation", row.Utilisation);
        writer.WriteNumber("cost", row.Cost);
    }

    public static void WriteAssignment(Utf8JsonWriter writer, Assignment row)
    {
        writer.WriteString("machine", row.Machine);
        writer.WriteIfGiven("period", row.Period);
        writer.WriteString("section", row.Section);
        writer.WriteString("category", row.Category);
        writer.WriteNumber("preventiveWorkers", row.PreventiveWorkers);
        writer.WriteIfGiven("preventiveHoursEach", row.PreventiveHoursEach);
        writer.WriteNumber("breakdownWorkers", row.BreakdownWorkers);
        writer.WriteIfGiven("breakdownHoursEach", row.BreakdownHoursEach);
    }

    private static void WriteMachine(Utf8JsonWriter writer, MachinePeriod machine)
    {
        writer.WriteString("machine", machine.Machine);
        writer.WriteNumber("period", machine.Period);
        writer.WriteNumber("preventiveWorkers", machine.PreventiveWorkers);
        writer.WriteNumber("breakdownWorkers", machine.BreakdownWorkers);
        writer.WriteNumber("preventiveHours", machine.PreventiveHours);
        writer.WriteNumber("breakdownHours", machine.BreakdownHours);
        writer.WriteNumber("preventiveDowntime", machine.PreventiveDowntime);
        writer.WriteNumber("breakdownDowntime", machine.BreakdownDowntime);
        writer.WriteNumber("productionTime", machine.ProductionTime);
        writer.WriteNumber("expectedFailures", machine.ExpectedFailures);
        writer.WriteNumber("improvement", machine.Improvement);
        writer.WriteNumber("cost", machine.Cost);
    }

    private static void WriteConstraint(Utf8JsonWriter writer, ConstraintResult constraint)
    {
        writer.WriteString("name", WorkforceJson.NameOf(constraint.Kind));
        writer.WriteIfGiven("machine", constraint.Machine);
        writer.WriteIfGiven("period", constraint.Period);
        writer.WriteIfGiven("section", constraint.Section);
        writer.WriteIfGiven("category", constraint.Category);
        writer.WriteIfGiven("duty", WorkforceJson.NameOf(constraint.Duty));
        writer.WriteIfGiven("goal", WorkforceJson.NameOf(constraint.Goal));
        writer.WriteNumber("value", constraint.Value);
        writer.WriteNumber("limit", constraint.Limit);
        writer.WriteNumber("slack", constraint.Slack);
        writer.WriteBoolean("met", constraint.IsMet);
    }
}
