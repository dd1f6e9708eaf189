using System.Text.Json;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>Reads the assignments of a staffing file. Its results are passed over.</summary>
internal static class StaffingReader
{
    public const int FormatVersion = 1;

    public static Assignment[] Read(JsonElement json)
    {
        List<InputFault> faults = [];
        var root = JsonFields.Root(json, "staffing", FormatVersion, faults);
        Assignment[] staffing = [.. root.Objects("staffing", "assignment", required: true).Select(ReadAssignment)];
        return faults.Count == 0 ? staffing : throw new InvalidInputException(faults);
    }

    public static Assignment ReadAssignment(JsonFields fields)
    {
        fields.Allow("machine", "period", "section", "category", "preventiveWorkers", "preventiveHoursEach", "breakdownWorkers", "breakdownHoursEach");
        return ReadAssignment(field => fields.Text(field), field => fields.Number(field), fields.Fault);
    }

    /// <summary>One assignment, from a table's row or a JSON object.</summary>
    public static Assignment ReadAssignment(Func<string, string?> text, Func<string, double?> number, Action<string, string> fault)
    {
        int? Whole(string field) => WorkforceJson.Whole(field, number(field), message => fault(field, message));
        string Required(string field)
        {
            string? name = text(field);
            if (name is null)
            {
                fault(field, $"{field} is missing; add it.");
            }

            return name ?? "";
        }

        var row = new Assignment
        {
            Machine = Required("machine"),
            Period = Whole("period"),
            Section = Required("section"),
            PreventiveWorkers = Whole("preventiveWorkers") ?? 0,
            PreventiveHoursEach = number("preventiveHoursEach"),
            BreakdownWorkers = Whole("breakdownWorkers") ?? 0,
            BreakdownHoursEach = number("breakdownHoursEach"),
        };
        return row with { Category = text("category") ?? row.Category };
    }
}
