namespace PmScheduling.Files;

/// <summary>Reads users' files, and turns every way that can fail into a message that names the file.</summary>
internal static class InputFile
{
    private const int BufferBytes = 1 << 16;

    public static byte[] ReadBytes(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (Directory.Exists(path))
        {
            throw new InvalidInputException(path, "this is a folder; give the path of a file.");
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadBytes(file, path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InvalidInputException(path.Length == 0 ? "\"\"" : path, "there is no such file; check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(path, $"the file cannot be read. {error.Message}");
        }
    }

    public static byte[] ReadBytes(Stream stream, string name)
    {
        using MemoryStream copy = RoomFor(stream, name);
        byte[] buffer = new byte[BufferBytes];
        while (stream.Read(buffer) is > 0 and var count)
        {
            RequireWithinLimit(copy.Length + count, name);
            copy.Write(buffer, 0, count);
        }

        return BytesOf(copy);
    }

    public static async Task<byte[]> ReadBytesAsync(Stream stream, string name, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using MemoryStream copy = RoomFor(stream, name);
        byte[] buffer = new byte[BufferBytes];
        while (await stream.ReadAsync(buffer, cancellationToken).ConfigureAwait(false) is > 0 and var count)
        {
            RequireWithinLimit(copy.Length + count, name);
            copy.Write(buffer, 0, count);
        }

        return BytesOf(copy);
    }

    /// <summary>Runs <paramref name="read"/>, putting the file's name before each fault that it finds.</summary>
    public static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Faults.Select(fault => fault with { Item = $"{path}, {fault.Item}" }));
        }
    }

    // A pipe has no length to check beforehand.
    private static MemoryStream RoomFor(Stream stream, string name)
    {
        long known = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        RequireWithinLimit(known, name);
        return new MemoryStream((int)known);
    }

    private static byte[] BytesOf(MemoryStream copy) => copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();

    private static void RequireWithinLimit(long length, string name)
    {
        if (length > Limits.MaxFileBytes)
        {
            throw new InvalidInputException(name, $"the file is over the limit of {Limits.MaxFileBytes >> 20} MB; split it into smaller problems.");
        }
    }
}
