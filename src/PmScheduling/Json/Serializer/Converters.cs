using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>Makes converters of the files' readers and writers. Nothing here is reflective, so all of it runs as Native AOT.</summary>
internal static class Converters
{
    /// <summary>A type that has a file of its own.</summary>
    public static (Type, JsonConverter) Document<T>(Func<JsonElement, T> read, Action<Utf8JsonWriter, T> write) =>
        (typeof(T), new Converter<T>(read, write));

    /// <summary>A result, which cannot be made again from its JSON alone.</summary>
    public static (Type, JsonConverter) Result<T>(Action<Utf8JsonWriter, T> write, string instead = "read it as a JsonElement, or into a type of your own") =>
        Document(_ => throw new NotSupportedException($"A {typeof(T).Name} is written as JSON, but not read from it; {instead}."), write);

    /// <summary>One object, whose fields <paramref name="write"/> gives.</summary>
    /// <param name="kind">What faults call it.</param>
    /// <param name="read">Reads its fields.</param>
    /// <param name="write">Writes its fields.</param>
    /// <param name="renamed">A property that files spell otherwise, or not at all.</param>
    public static (Type, JsonConverter) Part<T>(
        string kind, Func<JsonFields, T?> read, Action<Utf8JsonWriter, T> write, (string Property, string? Field) renamed = default)
        where T : class =>
        Document(
            json => JsonFields.ReadAlone(AsFilesSpell(json, renamed), kind, read),
            (writer, value) =>
            {
                writer.WriteStartObject();
                write(writer, value);
                writer.WriteEndObject();
            });

    /// <summary>What files hold only as the value of a field.</summary>
    public static (Type, JsonConverter) Value<T>(string field, Func<JsonFields, string, T?> read, Action<Utf8JsonWriter, T> write)
        where T : class =>
        Document(json => JsonFields.ReadAlone(ObjectOf([(field, json)]), field, fields => read(fields, field)), write);

    public static JsonException Refusal(InvalidInputException error) => new(error.Message, error);

    // Without a converter, a serializer wrote these records by their properties' names, and what it saved must still open.
    private static JsonElement AsFilesSpell(JsonElement json, (string Property, string? Field) renamed)
    {
        string? FieldOf(JsonProperty property) => JsonNamingPolicy.CamelCase.ConvertName(property.Name) switch
        {
            "progress" or "initialPlan" when property.Value.ValueKind == JsonValueKind.Null => null,
            var name => name == renamed.Property ? renamed.Field : name,
        };

        return json.ValueKind != JsonValueKind.Object || json.EnumerateObject().All(property => FieldOf(property) == property.Name)
            ? json
            : ObjectOf(json.EnumerateObject().Where(property => FieldOf(property) is not null).Select(property => (FieldOf(property)!, property.Value)));
    }

    private static JsonElement ObjectOf(IEnumerable<(string Name, JsonElement Value)> fields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            foreach ((string name, JsonElement value) in fields)
            {
                writer.WritePropertyName(name);
                value.WriteTo(writer);
            }

            writer.WriteEndObject();
        }

        var reader = new Utf8JsonReader(buffer.WrittenSpan);
        return JsonElement.ParseValue(ref reader);
    }

    private sealed class Converter<T>(Func<JsonElement, T> read, Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            try
            {
                return read(document.RootElement);
            }
            catch (InvalidInputException error)
            {
                throw Refusal(error);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
