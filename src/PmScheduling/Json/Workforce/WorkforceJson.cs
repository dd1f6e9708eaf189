using System.Text.Json;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>What the workforce files share: their names for enum values, their whole numbers and their lists.</summary>
internal static class WorkforceJson
{
    /// <summary>Goals and constraints are spelt like the fields that set them, such as <c>survivalTime</c>.</summary>
    public static string? NameOf(Enum? value) => value is null ? null : JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static int? Whole(this JsonFields fields, string field) => Whole(field, fields.Number(field), message => fields.Fault(field, message));

    public static int? Whole(string field, double? value, Action<string> fault)
    {
        if (value is { } number && !(double.IsInteger(number) && Math.Abs(number) <= 1e9))
        {
            fault(Invariant($"{field} is {number}, but must be a whole number{(Math.Abs(number) > 1e9 ? " of a sensible size" : "")}."));
            return null;
        }

        return (int?)value;
    }
}
