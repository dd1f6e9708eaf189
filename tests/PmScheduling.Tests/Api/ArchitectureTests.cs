using System.Text.RegularExpressions;

namespace PmScheduling.Tests;

/// <summary>What the manual's page on the architecture says of the core's folders, where the compiler does not check it.</summary>
public class ArchitectureTests
{
    private static readonly string Core = Repository.File("src/PmScheduling.Core");

    // In the order in which they are compiled, so that a file can use only those before it.
    private static readonly string[] Files =
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Core, "PmScheduling.Core.fsproj")), "Compile Include=\"([^\"]+)\"").Select(match => match.Groups[1].Value)];

    [Theory]
    [InlineData("Runs", "Runs")]
    [InlineData("Sequences", "Sequenced")]
    [InlineData("Steady", "Steady")]
    public void A_fast_path_is_used_only_by_the_portfolio_and_through_its_signature_file(string folder, string inside)
    {
        string[] others = [.. Files.Where(file => !file.StartsWith($"Solve/FastPaths/{folder}/", StringComparison.Ordinal))];

        Assert.Contains($"Solve/FastPaths/{folder}/{folder}Path.fsi", Files);
        Assert.NotEmpty(Mentioning(Files.Except(others), $@"Core\.{inside}\b"));
        Assert.Empty(Mentioning(others, $@"Core\.{inside}\b|(?<![\w.]){inside}\.[A-Z]"));
        Assert.Equal(["Solve/Portfolio.fs"], Mentioning(others, $@"\b{folder}Path\."));
    }

    [Fact]
    public void Only_the_foundation_is_compiled_before_the_fast_paths()
    {
        int last = Array.FindLastIndex(Files, file => file.StartsWith("Solve/FastPaths/", StringComparison.Ordinal));

        Assert.All(Files[..last], file => Assert.Matches("^(Support|Model|Evaluation|Search|Solve/FastPaths)/", file));
    }

    private static string[] Mentioning(IEnumerable<string> files, string pattern) =>
        [.. files.Where(file => Regex.IsMatch(File.ReadAllText(Path.Combine(Core, file)), pattern))];
}
