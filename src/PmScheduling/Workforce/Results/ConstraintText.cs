using System.Globalization;
using System.Text.Json;

namespace PmScheduling.Workforce;

/// <summary>Puts a constraint into words, with names as files spell them.</summary>
internal static class ConstraintText
{
    public static string Describe(ConstraintResult result)
    {
        string?[] place =
        [
            NameOf(result.Kind),
            result.Machine is null ? null : $"machine \"{result.Machine}\"",
            result.Period is null ? null : $"period {result.Period}",
            result.Section is null ? null : $"{result.Section} {result.Category}".TrimEnd(),
            NameOf(result.Duty),
            NameOf(result.Goal),
        ];
        string verdict = result.IsMet ? $"slack {Number(Math.Max(0, result.Slack))}" : $"{(result.Value > result.Limit ? "over" : "short")} by {Number(-result.Slack)}";
        return $"{string.Join(", ", place.OfType<string>())}: {Measure(result.Kind)} {Number(result.Value)} against {Number(result.Limit)}, {verdict}";
    }

    public static string? NameOf(Enum? value) => value is null ? null : JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static string Number(double value) =>
        value.ToString(Math.Abs(value) is >= 1 and < 1e12 ? "#,0.##" : "G4", CultureInfo.InvariantCulture);

    private static string Measure(ConstraintKind kind) => kind switch
    {
        ConstraintKind.PreventiveWork => "preventive hours",
        ConstraintKind.MaxPreventiveShare => "share",
        ConstraintKind.MinPreventiveMargin => "margin",
        ConstraintKind.RepairWork or ConstraintKind.MaxBreakdownHours => "breakdown hours",
        ConstraintKind.MinHours or ConstraintKind.MaxHours => "hours each",
        ConstraintKind.MaxCrew or ConstraintKind.MaxWorkers => "workers",
        ConstraintKind.AvailableTime => "lost time",
        ConstraintKind.MinReliability => "reliability",
        ConstraintKind.MaxLabourRatio => "person-hours for each available hour",
        ConstraintKind.MaxPreventiveWorkers => "preventive workers",
        ConstraintKind.StaffingRatio => "breakdown workers for each preventive one",
        ConstraintKind.Demand => "goods on hand",
        ConstraintKind.MinFinalStock => "stock",
        ConstraintKind.MinProductivity => "productivity",
        ConstraintKind.Budget => "cost",
        _ => "membership",
    };
}
