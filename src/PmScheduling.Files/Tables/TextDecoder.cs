using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace PmScheduling.Files;

/// <summary>The one place where a table's bytes become text.</summary>
internal static class TextDecoder
{
    private const int ForeignRun = 4;

    /// <summary>Opens the text anew at each call. Held whole, it would take twice the memory of its bytes.</summary>
    public static Func<TextReader> Decode(byte[] bytes, string path, TableReading reading)
    {
        (Encoding? unicode, int mark) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, _, 0, ..] => (Encoding.Unicode, 0),
            [0, > 0, 0, ..] => (Encoding.BigEndianUnicode, 0),
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            _ => ((Encoding?)null, 0),
        };
        ReadOnlySpan<byte> content = bytes.AsSpan(mark);
        Encoding? chosen = reading.Options.Encoding is { } name ? Named(name) : null;
        Encoding? encoding = unicode ?? (Utf8.IsValid(content) ? Encoding.UTF8 : chosen);
        if (encoding is null)
        {
            RequireWestern(content, path);
            reading.Note(path, $"not UTF-8, so read as Windows-1252; if letters look wrong, give {TableSetting.Encoding}.");
            encoding = Named("windows-1252");
        }

        return () => new StreamReader(new MemoryStream(bytes, mark, bytes.Length - mark, writable: false), encoding, detectEncodingFromByteOrderMarks: false, 1 << 14);
    }

    private static Encoding Named(string name)
    {
        try
        {
            CodePagesEncodingProvider pages = (CodePagesEncodingProvider)CodePagesEncodingProvider.Instance;
            return (int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out int page) ? pages.GetEncoding(page) : pages.GetEncoding(name))
                ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(TableSetting.Encoding.ToString(), $"\"{name}\" is unknown; use a name such as windows-1250, windows-1251, shift_jis or gbk.");
        }
    }

    // Windows-1252 decodes any bytes, so other encodings show only by their pattern: whole words beyond ASCII, or mostly valid UTF-8.
    private static void RequireWestern(ReadOnlySpan<byte> content, string path)
    {
        (int valid, int invalid, int first, int run, bool foreign) = (0, 0, -1, 0, false);
        for (int at = 0, length; at < content.Length; at += length)
        {
            bool isValid = Rune.DecodeFromUtf8(content[at..], out _, out length) == OperationStatus.Done;
            run = content[at] < 0x80 ? 0 : run + length;
            foreign |= run >= ForeignRun;
            valid += isValid && length > 1 ? 1 : 0;
            invalid += isValid ? 0 : 1;
            first = first < 0 && !isValid ? at : first;
        }

        if (foreign || valid >= invalid)
        {
            throw new InvalidInputException(
                $"{path}, row {content[..first].Count((byte)'\n') + 1}",
                $"the text is not valid UTF-8, and does not look like Windows-1252; save the file as UTF-8, or name its encoding with {TableSetting.Encoding}, such as windows-1251.");
        }
    }
}
