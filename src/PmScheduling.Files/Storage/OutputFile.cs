namespace PmScheduling.Files;

internal static class OutputFile
{
    /// <summary>Writes a file whole or not at all: into a neighbour first, which then takes its name.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string draft = "";
        try
        {
            string target = Path.GetFullPath(path);
            target = File.Exists(target) ? File.ResolveLinkTarget(target, returnFinalTarget: true)?.FullName ?? target : target;
            draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                // A file that was private stays private.
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InvalidInputException(path, "its folder does not exist; create it, or choose another path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string reason = draft.Length == 0 ? error.Message : error.Message.Replace(draft, path, StringComparison.Ordinal);
            throw new InvalidInputException(path, $"the file cannot be written. {reason}");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
