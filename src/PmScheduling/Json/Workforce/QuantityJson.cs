using System.Text.Json;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>A <see cref="PmScheduling.Workforce.Quantity"/> in a file: a number, a range in braces, or a list of those.</summary>
internal static class QuantityJson
{
    private const string Forms = """a number without quotes, a range such as {"low": 10, "high": 12, "confidence": 0.9}, or a list with one of those for each period""";

    // Stands in for a value that could not be read. It is in every field's range, so that no second fault follows.
    private const double Unread = 1;

    public static Quantity? Quantity(this JsonFields fields, string field, bool required = false) => fields.Find(field, required) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list =>
            PmScheduling.Workforce.Quantity.PerPeriod(list.EnumerateArray().Select((value, index) => ReadOne(fields, $"{field} in period {index + 1}", value))),
        { } value => ReadOne(fields, field, value),
    };

    public static void WriteQuantity(this Utf8JsonWriter writer, string name, Quantity? quantity)
    {
        if (quantity is not null)
        {
            writer.WritePropertyName(name);
            WriteValue(writer, quantity);
        }
    }

    private static Quantity ReadOne(JsonFields fields, string label, JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return value.ValueKind == JsonValueKind.Number ? value.GetDouble() : fields.Mistyped<double?>(label, value, Forms) ?? Unread;
        }

        JsonFields range = fields.Open(value, $"{fields.Item}, {label}");
        range.Allow("low", "high", "confidence");
        return (range.Number("low", required: true), range.Number("high", required: true), range.Number("confidence", required: true)) is ({ } low, { } high, var confidence)
            ? PmScheduling.Workforce.Quantity.Between(low, high, confidence ?? Unread)
            : Unread;
    }

    public static void WriteValue(Utf8JsonWriter writer, Quantity quantity)
    {
        if (quantity.Periods is not null)
        {
            writer.WriteStartArray();
            foreach (Quantity each in quantity.Periods)
            {
                WriteValue(writer, each);
            }

            writer.WriteEndArray();
        }
        else if (quantity.Confidence is { } confidence)
        {
            writer.WriteStartObject();
            writer.WriteNumber("low", quantity.Low);
            writer.WriteNumber("high", quantity.High);
            writer.WriteNumber("confidence", confidence);
            writer.WriteEndObject();
        }
        else
        {
            writer.WriteNumberValue(quantity.Low);
        }
    }
}
