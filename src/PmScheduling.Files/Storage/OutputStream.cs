using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>Writes to streams that allow no blocking call. The content is made in memory first, so a refusal writes nothing.</summary>
internal static class OutputStream
{
    public static async Task WriteAsync(Stream stream, Action<Stream> write, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(stream);
        cancellationToken.ThrowIfCancellationRequested();
        using var content = new MemoryStream();
        write(content);
        await stream.WriteAsync(content.GetBuffer().AsMemory(0, (int)content.Length), cancellationToken).ConfigureAwait(false);
        await stream.FlushAsync(cancellationToken).ConfigureAwait(false);
    }

    public static Task WriteJsonAsync(Stream stream, Action<Utf8JsonWriter> write, bool indented, CancellationToken cancellationToken) =>
        WriteAsync(stream, content => JsonText.Write(content, write, indented), cancellationToken);
}
