using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using PmScheduling;
using TextJson = System.Text.Json;

namespace PlanningService;

/// <summary>For a service that uses Newtonsoft.Json: among its converters, this reads and writes the library's types as files spell them.</summary>
public sealed class NewtonsoftConverter : JsonConverter
{
    private static readonly FileFormatConverter Formats = new();

    public override bool CanConvert(Type objectType) => FormatOf(objectType) is not null;

    public override object? ReadJson(JsonReader reader, Type objectType, object? existingValue, JsonSerializer serializer)
    {
        // Text that looks like a date must stay as it was written.
        DateParseHandling usual = reader.DateParseHandling;
        reader.DateParseHandling = DateParseHandling.None;
        try
        {
            return TextJson.JsonSerializer.Deserialize(JToken.Load(reader).ToString(Formatting.None), objectType);
        }
        catch (TextJson.JsonException error)
        {
            throw new JsonSerializationException(error.Message, error);
        }
        finally
        {
            reader.DateParseHandling = usual;
        }
    }

    public override void WriteJson(JsonWriter writer, object? value, JsonSerializer serializer)
    {
        string json = TextJson.JsonSerializer.Serialize(value, FormatOf(value!.GetType())!);
        using var reader = new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None };
        writer.WriteToken(reader);
    }

    // Each method is of a type that derives from SolveMethod.
    private static Type? FormatOf(Type type) => Array.Find([type, Nullable.GetUnderlyingType(type), type.BaseType], each => each is not null && Formats.CanConvert(each));
}
