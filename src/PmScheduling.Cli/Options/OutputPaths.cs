namespace PmScheduling.Cli;

internal static class OutputPaths
{
    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Refuses a bad <c>--out</c> before the work starts, so that a long search is not lost to it.</summary>
    public static void Check(IEnumerable<string> outputs, IEnumerable<string> inputs, params string[] extensions)
    {
        foreach (string path in outputs)
        {
            string? fault =
                !extensions.Contains(Extension(path)) ? $"the extension picks the format; use one of {string.Join(", ", extensions)}."
                : Directory.Exists(path) ? "this is a folder; give the path of a file."
                : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "its folder does not exist; create it, or choose another path."
                : inputs.Any(input => input.Length > 0 && Path.GetFullPath(input) == Path.GetFullPath(path)) ? "this would replace an input file; choose another name."
                : null;
            if (fault is not null)
            {
                throw new InvalidInputException($"--out {path}", fault);
            }
        }
    }
}
