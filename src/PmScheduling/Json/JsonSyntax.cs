using System.Text;
using System.Text.Json;

namespace PmScheduling;

/// <summary>Says where JSON is broken, in the file's own terms.</summary>
internal static class JsonSyntax
{
    private const int Reach = 40;

    public static InvalidInputException Explain(ReadOnlySpan<byte> text, JsonDocumentOptions options, JsonException error)
    {
        ReadOnlySpan<byte> rest = text;
        for (long skipped = 0; skipped < error.LineNumber; skipped++)
        {
            rest = rest[(rest.IndexOf((byte)'\n') + 1)..];
        }

        ReadOnlySpan<byte> line = rest.IndexOf((byte)'\n') is >= 0 and var end ? rest[..end] : rest;
        int at = (int)Math.Min(error.BytePositionInLine ?? 0, line.Length);
        string near = Decode(line[Math.Max(0, at - Reach)..Math.Min(at + Reach, line.Length)]);
        string reason =
            line[at..].StartsWith("NaN"u8) || line[at..].StartsWith("Infinity"u8) ? "NaN and Infinity are not allowed; give a finite number."
            : rest[at..].Trim(" \t\r\n"u8).IsEmpty ? "The file ends too soon; check that it is whole, and that every bracket is closed."
            : error.Message.Split(" LineNumber:")[0];
        return new InvalidInputException(
            $"line {error.LineNumber + 1}, column {Encoding.UTF8.GetCharCount(line[..at]) + 1}",
            $"this is not valid JSON{Place(text, options)}{(near.Length > 0 ? $", near `{near}`" : "")}. {reason}");
    }

    /// <summary>Half a surrogate pair, written as an escape, parses as JSON but cannot be read as text.</summary>
    public static void RequireWholeCharacters(ReadOnlySpan<byte> text, JsonDocumentOptions options)
    {
        if (text.IndexOf(@"\u"u8) < 0)
        {
            return;
        }

        Utf8JsonReader reader = Reader(text, options);
        try
        {
            while (reader.Read())
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException(
                $"line {text[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1}",
                $"\"{Shorten(reader.ValueSpan)}\" holds half of an escaped character, which is not valid Unicode; complete or remove it.");
        }
    }

    // As more text might follow, a file that is cut short ends the reading without an error.
    private static Utf8JsonReader Reader(ReadOnlySpan<byte> text, JsonDocumentOptions options) => new(text, isFinalBlock: false, new JsonReaderState(
        new JsonReaderOptions { AllowTrailingCommas = options.AllowTrailingCommas, CommentHandling = options.CommentHandling }));

    /// <summary>The last field that was begun, and the id of the innermost open object that has one.</summary>
    private static string Place(ReadOnlySpan<byte> text, JsonDocumentOptions options)
    {
        Utf8JsonReader reader = Reader(text, options);
        ReadOnlySpan<byte> field = [];
        Stack<string?> ids = new([null]);
        try
        {
            while (reader.Read())
            {
                switch (reader.TokenType)
                {
                    case JsonTokenType.StartObject:
                        ids.Push(ids.Peek());
                        field = [];
                        break;
                    case JsonTokenType.EndObject:
                        ids.Pop();
                        field = [];
                        break;
                    case JsonTokenType.PropertyName:
                        field = reader.ValueSpan;
                        break;
                    case JsonTokenType.String or JsonTokenType.Number when field.SequenceEqual("id"u8):
                        ids.Pop();
                        ids.Push(Shorten(reader.ValueSpan));
                        break;
                }
            }
        }
        catch (JsonException)
        {
            // This is the fault that is being explained.
        }

        return (field.IsEmpty ? "" : $" after the field {Shorten(field)}") + (ids.Peek() is { } id ? $" in \"{id}\"" : "");
    }

    private static string Shorten(ReadOnlySpan<byte> text) => Decode(text[..Math.Min(text.Length, 2 * Reach)]);

    // A cut may fall inside a character.
    private static string Decode(ReadOnlySpan<byte> text) => Encoding.UTF8.GetString(text).Trim('\uFFFD').Trim();
}
