namespace PmScheduling.Files;

/// <summary>Finds the file behind a path. Links, letter case and mounts give one file many paths.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    /// <summary>The full path with every link in it followed. The file need not exist.</summary>
    public static string RealPath(string path)
    {
        int links = 0;
        return Follow("", Path.GetFullPath(path), ref links);
    }

    /// <summary>Whether <paramref name="other"/> leads to the ordinary file at <paramref name="path"/>.</summary>
    public static bool AreSame(string path, string other)
    {
        if (!File.Exists(path) || !File.Exists(other))
        {
            return false;
        }

        (FileInfo first, FileInfo second) = (new(RealPath(path)), new(RealPath(other)));
        if (first.FullName == second.FullName)
        {
            return true;
        }

        // A pipe has no length, and opening it would use it up.
        if (!first.Exists || !second.Exists || first.Length == 0 || (first.Length, first.LastWriteTimeUtc) != (second.Length, second.LastWriteTimeUtc))
        {
            return false;
        }

        // .NET shows no inode, but a lock belongs to the file and not to its name. Where locks do nothing, the likeness must do.
        using FileStream? held = TryOpen(path, FileShare.None);
        return held is null || CanOpen(path) || !CanOpen(other);
    }

    // File.ResolveLinkTarget takes ".." as text, which goes astray inside a linked folder.
    private static string Follow(string folder, string path, ref int links)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string reached = root.Length > 0 ? root : folder;
        foreach (string name in path[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
        {
            var next = new FileInfo(Path.Join(reached, name));
            reached = next.LinkTarget is not { } target ? next.FullName
                : ++links <= MostLinks ? Follow(reached, target, ref links)
                : throw new IOException("Its links go round in a circle.");
        }

        return reached;
    }

    private static bool CanOpen(string path)
    {
        using FileStream? stream = TryOpen(path, FileShare.ReadWrite);
        return stream is not null;
    }

    private static FileStream? TryOpen(string path, FileShare share)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, share);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
