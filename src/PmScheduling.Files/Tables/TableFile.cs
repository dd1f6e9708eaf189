using System.Diagnostics.CodeAnalysis;

namespace PmScheduling.Files;

/// <summary>A CSV, TSV or Excel file, on disk or from a stream such as an upload. A path converts to one by itself.</summary>
public sealed class TableFile
{
    private readonly byte[]? content;

    internal TableFile(string name, byte[]? content)
    {
        Name = name;
        this.content = content;
    }

    /// <summary>What messages call the file: its path, or the name given with its stream.</summary>
    public string Name { get; }

    /// <summary>Equal for two that stand for one file.</summary>
    internal object Identity => content ?? (object)Name;

    /// <summary>The file at a path.</summary>
    /// <param name="path">The path, or <see langword="null"/> for no file.</param>
    [return: NotNullIfNotNull(nameof(path))]
    public static implicit operator TableFile?(string? path) => path is null ? null : new TableFile(path, null);

    /// <summary>Takes the rest of a stream at once, and leaves it open. The content shows the format.</summary>
    /// <param name="stream">The file's bytes. It need not be seekable.</param>
    /// <param name="name">What messages should call it, such as <c>orders.csv</c>.</param>
    /// <returns>The file, which can be read any number of times.</returns>
    /// <exception cref="InvalidInputException">The stream is longer than <see cref="Limits.MaxFileBytes"/>.</exception>
    public static TableFile FromStream(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new TableFile(name, InputFile.ReadBytes(stream, name));
    }

    /// <summary>Takes the rest of a stream without blocking on it, and leaves it open. The content shows the format.</summary>
    /// <param name="stream">The file's bytes, such as the body of a request. It need not be seekable.</param>
    /// <param name="name">What messages should call it, such as <c>orders.csv</c>.</param>
    /// <param name="cancellationToken">Abandons the reading.</param>
    /// <returns>The file, which can be read any number of times.</returns>
    /// <exception cref="InvalidInputException">The stream is longer than <see cref="Limits.MaxFileBytes"/>.</exception>
    public static async Task<TableFile> FromStreamAsync(Stream stream, string name, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new TableFile(name, await InputFile.ReadBytesAsync(stream, name, cancellationToken).ConfigureAwait(false));
    }

    internal byte[] ReadBytes() => content ?? InputFile.ReadBytes(Name);
}
