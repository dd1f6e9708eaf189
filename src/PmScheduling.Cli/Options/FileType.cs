namespace PmScheduling.Cli;

internal static class FileType
{
    /// <summary>The extension in lower case, which picks the format of an input or an output.</summary>
    public static string Of(string path) => Path.GetExtension(path).ToLowerInvariant();
}
