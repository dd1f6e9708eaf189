using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace PmScheduling;

/// <summary>The one place where bytes become JSON, and JSON becomes bytes.</summary>
internal static class JsonText
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private static readonly JsonWriterOptions Readable = new()
    {
        Indented = true,
#if NET9_0_OR_GREATER
        NewLine = "\n",
#endif
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static T Read<T>(byte[] bytes, Func<JsonElement, T> read)
    {
        using JsonDocument document = Parse(bytes);
        return read(document.RootElement);
    }

    public static JsonDocument Parse(byte[] bytes)
    {
        ReadOnlyMemory<byte> utf8 = ToUtf8(bytes);
        if (utf8.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InvalidInputException("line 1", "the file is empty; it should hold a JSON object.");
        }

        if (!Utf8.IsValid(utf8.Span))
        {
            Utf8.ToUtf16(utf8.Span, new char[utf8.Length], out int valid, out _, replaceInvalidSequences: false);
            throw new InvalidInputException($"line {utf8.Span[..valid].Count((byte)'\n') + 1}", "the text is not UTF-8; save the file as UTF-8.");
        }

        try
        {
            JsonSyntax.RequireWholeCharacters(utf8.Span, Lenient);
            return JsonDocument.Parse(utf8, Lenient);
        }
        catch (JsonException error)
        {
            throw JsonSyntax.Explain(utf8.Span, Lenient, error);
        }
    }

    public static void Write(Stream stream, Action<Utf8JsonWriter> write, bool indented = true)
    {
        using (var writer = new Utf8JsonWriter(stream, Readable with { Indented = indented }))
        {
            write(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    public static string ToText(Action<Utf8JsonWriter> write, bool indented = true)
    {
        using var stream = new MemoryStream();
        Write(stream, write, indented);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    /// <summary>The writer holds all its output until flushed, so long lists call this between items.</summary>
    public static void FlushIfFull(this Utf8JsonWriter writer)
    {
        if (writer.BytesPending > 1 << 16)
        {
            writer.Flush();
        }
    }

    public static void WriteIfGiven(this Utf8JsonWriter writer, string name, double? value)
    {
        if (value is { } number)
        {
            writer.WriteNumber(name, number);
        }
    }

    public static void WriteIfGiven(this Utf8JsonWriter writer, string name, string? value)
    {
        if (value is not null)
        {
            writer.WriteString(name, value);
        }
    }

    public static void WriteIfGiven(this Utf8JsonWriter writer, string name, DateTime? value)
    {
        if (value is { } date)
        {
            writer.WriteString(name, DateTime.SpecifyKind(date, DateTimeKind.Unspecified));
        }
    }

    /// <summary>Leaves out a value that is the default.</summary>
    public static void WriteUnless(this Utf8JsonWriter writer, string name, double value, double usual = 0) =>
        writer.WriteIfGiven(name, value == usual ? null : value);

    public static void WriteIfTrue(this Utf8JsonWriter writer, string name, bool value)
    {
        if (value)
        {
            writer.WriteBoolean(name, value);
        }
    }

    public static void WriteIfGiven(this Utf8JsonWriter writer, string name, IEnumerable<string>? texts)
    {
        if (texts is not null)
        {
            writer.WriteStartArray(name);
            foreach (string text in texts)
            {
                writer.WriteStringValue(text);
            }

            writer.WriteEndArray();
        }
    }

    /// <summary>A list of objects, whose fields <paramref name="write"/> gives.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
        {
            writer.WriteStartObject();
            write(writer, item);
            writer.WriteEndObject();
            writer.FlushIfFull();
        }

        writer.WriteEndArray();
    }

    public static void WriteObjectsIfAny<T>(this Utf8JsonWriter writer, string name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
    {
        if (items.Count > 0)
        {
            writer.WriteObjects(name, items, write);
        }
    }

    /// <summary>An enum value as files spell it, such as <c>time-limit</c>.</summary>
    public static string NameOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static ReadOnlyMemory<byte> ToUtf8(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes.AsMemory(3),
        [0xFF, 0xFE, 0, 0, ..] => Encoding.Convert(Encoding.UTF32, Encoding.UTF8, bytes, 4, bytes.Length - 4),
        [0xFF, 0xFE, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes, 2, bytes.Length - 2),
        [0xFE, 0xFF, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes, 2, bytes.Length - 2),
        [> 0, 0, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes),
        [0, > 0, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes),
        _ => bytes,
    };
}
