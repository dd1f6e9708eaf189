using System.Text.RegularExpressions;

namespace PmScheduling.Tests;

/// <summary>The README, the packages' own, the changelog, and the pages under <c>docs</c>.</summary>
internal static partial class Manual
{
    /// <summary>Paths from the root of the checkout.</summary>
    public static IEnumerable<string> Pages =>
    [
        "README.md",
        "CHANGELOG.md",
        .. PackagePages,
        .. Directory.GetFiles(Repository.File("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(StringComparer.Ordinal),
    ];

    public static IEnumerable<string> PackagePages =>
        Directory.GetDirectories(Repository.File("src")).Select(path => $"src/{Path.GetFileName(path)}/README.md").Order(StringComparer.Ordinal);

    public static IEnumerable<(string Language, string Code)> Blocks(string page) =>
        CodeBlock().Matches(Read(page)).Select(block => (block.Groups["language"].Value, block.Groups["code"].Value));

    public static string[] Programs(string page) => [.. Blocks(page).Where(block => block.Language == "csharp").Select(block => block.Code)];

    public static string Prose(string page) => CodeBlock().Replace(Read(page), "");

    public static string Read(string page) => File.ReadAllText(Repository.File(page)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"^ *```(?<language>\w*)\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
