using System.Globalization;
using System.Text.Json;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>The kinds of field that options and failure data have, and files do not.</summary>
internal static class SettingFields
{
    private const double MostSeconds = 9e11;

    /// <summary>An enum value by the name that <paramref name="nameOf"/> gives it, or else by its own name or number.</summary>
    public static T? Choice<T>(this JsonFields fields, string field, Func<T, string> nameOf, bool required = false)
        where T : struct, Enum
    {
        if (fields.Text(field, required) is not { } text)
        {
            return null;
        }

        T[] values = Enum.GetValues<T>();
        int index = Array.FindIndex(values, value => new[] { nameOf(value), value.ToString(), value.ToString("D") }.Contains(text, StringComparer.OrdinalIgnoreCase));
        return index >= 0 ? values[index] : fields.Mistyped<T?>(field, fields.Find(field)!.Value, $"one of {string.Join(", ", values.Select(nameOf))}");
    }

    public static int? Integer(this JsonFields fields, string field) => fields.Find(field) is { } value ? AsInteger(fields, field, value) : null;

    public static int[]? Integers(this JsonFields fields, string field) => fields.Find(field) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(value => AsInteger(fields, field, value)).OfType<int>()],
        { } value => fields.Mistyped<int[]>(field, value, "a list of whole numbers in square brackets"),
    };

    /// <summary>Seconds, or text as .NET writes a <see cref="TimeSpan"/>. Text without colons is refused, since "5" would be five days.</summary>
    public static TimeSpan? Seconds(this JsonFields fields, string field) => fields.Find(field) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Number } value when value.GetDouble() is >= 0 and <= MostSeconds and var seconds => TimeSpan.FromSeconds(seconds),
        { ValueKind: JsonValueKind.String } value when value.GetString()!.Count(letter => letter == ':') == 2
            && TimeSpan.TryParseExact(value.GetString(), "c", CultureInfo.InvariantCulture, out TimeSpan span) => span,
        { } value => fields.Mistyped<TimeSpan?>(field, value, "a number of seconds, 0 or more and without quotes, such as 2.5"),
    };

    /// <summary>A date as files have it, or one with a zone, which becomes UTC.</summary>
    public static DateTime? Instant(this JsonFields fields, string field) =>
        fields.Find(field) is { ValueKind: JsonValueKind.String } value && value.TryGetDateTime(out DateTime date) && date.Kind != DateTimeKind.Unspecified
            ? date.ToUniversalTime()
            : fields.Date(field);

    /// <summary>Notes the faults that <paramref name="check"/> finds as this object's own.</summary>
    public static void Check(this JsonFields fields, Action<FaultList> check) => fields.Try(() =>
    {
        var faults = new FaultList();
        check(faults);
        faults.ThrowIfAny();
        return faults;
    });

    public static T? Try<T>(this JsonFields fields, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error)
        {
            foreach (InputFault fault in error.Faults)
            {
                fields.Named(fault.Item).Fault(fault.Field, fault.Message);
            }

            return default;
        }
    }

    public static void WriteSeconds(this Utf8JsonWriter writer, string name, TimeSpan? span) =>
        writer.WriteIfGiven(name, span == Timeout.InfiniteTimeSpan || span is null ? null : Math.Min(span.Value.TotalSeconds, MostSeconds));

    public static void WriteInstant(this Utf8JsonWriter writer, string name, DateTime? value)
    {
        if (value is { Kind: DateTimeKind.Utc } date)
        {
            writer.WriteString(name, date);
        }
        else
        {
            writer.WriteIfGiven(name, value);
        }
    }

    private static int? AsInteger(JsonFields fields, string field, JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.GetDouble() is >= int.MinValue and <= int.MaxValue and var number && double.IsInteger(number)
            ? (int)number
            : fields.Mistyped<int?>(field, value, Invariant($"a whole number without quotes, up to {int.MaxValue}"));
}
