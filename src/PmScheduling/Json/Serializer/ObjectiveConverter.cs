using System.Text.Json;
using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>An objective by its name in files. The enum's own name or number, as a serializer saved it without this, is read too.</summary>
internal sealed class ObjectiveConverter : JsonConverter<Objective>
{
    public static Objective? Find(string? text) =>
        Enum.TryParse(text, ignoreCase: true, out Objective objective) && Enum.IsDefined(objective) && !text.Contains(',', StringComparison.Ordinal)
            ? objective
            : Enum.GetValues<Objective>().Cast<Objective?>().FirstOrDefault(each => string.Equals(each?.ToName(), text, StringComparison.OrdinalIgnoreCase));

    public static Objective Parse(string text) => Find(text) ?? ObjectiveNames.Parse(text);

    public override Objective Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ParseOrRefuse(JsonElement.ParseValue(ref reader).ToString());

    public override void Write(Utf8JsonWriter writer, Objective value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToName());

    public override Objective ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ParseOrRefuse(reader.GetString()!);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, Objective value, JsonSerializerOptions options) => writer.WritePropertyName(value.ToName());

    private static Objective ParseOrRefuse(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (InvalidInputException error)
        {
            throw Converters.Refusal(error);
        }
    }
}
