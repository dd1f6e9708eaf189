namespace PmScheduling.Tests;

/// <summary>Finds the checkout's own files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relative) => Path.GetFullPath(Path.Join(Root, relative));

    /// <summary>A file under <c>tests/cases</c>, such as <c>published/plastics-plant.json</c>.</summary>
    public static string Case(string relative) => File($"tests/cases/{relative}");

    public static Problem Published(string name) => ProblemFile.Read(Case($"published/{name}.json"));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Join(folder.FullName, "PmScheduling.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("Run the tests from inside the checkout.");
        }

        return folder.FullName;
    }
}
