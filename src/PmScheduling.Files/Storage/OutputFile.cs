namespace PmScheduling.Files;

/// <summary>Guards the files that results are written to. Every writer in this package writes a file whole or not at all.</summary>
public static class OutputFile
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    /// <inheritdoc cref="Check(string, IEnumerable{string})"/>
    public static void Check(string path, params string[] inputs) => Check(path, inputs.AsEnumerable());

    /// <summary>Finds out, before a long search, whether its result can be written. The file is left as it is.</summary>
    /// <param name="path">The file to be created or replaced.</param>
    /// <param name="inputs">Files that must not be replaced, by whatever path they are reached.</param>
    /// <exception cref="InvalidInputException">
    /// The file is one of <paramref name="inputs"/>, is read-only, locked or no ordinary file, or its folder is missing or takes no new file.
    /// </exception>
    public static void Check(string path, params IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        WithDraft(path, (_, _) =>
        {
            if (inputs.FirstOrDefault(input => FileIdentity.AreSame(path, input)) is { } input)
            {
                throw new InvalidInputException(path, $"this would replace an input file, {input}; choose another name.");
            }
        });
    }

    /// <summary>Writes a file whole or not at all: into a neighbour first, which then takes its name.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="keptKind">What the file is, if it is of a kind that people fill in, and so must not replace another.</param>
    internal static void Write(string path, Action<Stream> write, string? keptKind = null) => WithDraft(path, (draft, target) =>
    {
        if (keptKind is not null && File.Exists(target))
        {
            throw new InvalidInputException(path, $"the file exists, and a {keptKind} never replaces one; give another name, or delete it first.");
        }

        // A file that was private stays private.
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(target));
        }

        write(draft);
        draft.Flush(flushToDisk: true);
        draft.Close();
        File.Move(draft.Name, target, overwrite: keptKind is null);
    });

    private static void WithDraft(string path, Action<FileStream, string> use)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string draft = "";
        void RemoveDraft(object? sender, EventArgs news)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }

        // A process that is told to exit runs no finally block.
        AppDomain.CurrentDomain.ProcessExit += RemoveDraft;
        try
        {
            if (ObstacleAt(path) is { } obstacle)
            {
                throw new InvalidInputException(path, obstacle);
            }

            string target = FileIdentity.RealPath(path);
            draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
            using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
            use(stream, target);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InvalidInputException(path, "its folder does not exist; create it, or choose another path.");
        }
        catch (IOException error) when (IsLock(error))
        {
            throw new InvalidInputException(path, "another program has the file open; close it in Excel, or wherever it is open, or choose another name.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string reason = draft.Length == 0 ? error.Message : error.Message.Replace(draft, path, StringComparison.Ordinal);
            throw new InvalidInputException(path, $"the file cannot be written. {reason}");
        }
        finally
        {
            RemoveDraft(null, EventArgs.Empty);
            AppDomain.CurrentDomain.ProcessExit -= RemoveDraft;
        }
    }

    // Renaming asks only the folder's leave, so it would replace all of these.
    private static string? ObstacleAt(string path)
    {
        if (Directory.Exists(path))
        {
            return "this is a folder, and cannot be written; give the path of a file.";
        }

        try
        {
            if (OperatingSystem.IsWindows() ? File.GetAttributes(path).HasFlag(FileAttributes.ReadOnly) : (File.GetUnixFileMode(path) & AnyWrite) == 0)
            {
                return "the file is read-only; allow writing to it, or choose another name.";
            }

            using var present = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
            return IsOrdinary(present) ? null : "this is a pipe or a device; give the path of an ordinary file.";
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    // A device passes for an empty file, except that its length cannot be set.
    private static bool IsOrdinary(FileStream file)
    {
        try
        {
            if (file.Length == 0)
            {
                file.SetLength(0);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or NotSupportedException or ArgumentException)
        {
            return false;
        }
    }

    // Windows' sharing and lock violations, and elsewhere EWOULDBLOCK.
    private static bool IsLock(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 32 or 33 : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
