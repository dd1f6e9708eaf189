using System.Text.RegularExpressions;

namespace PmScheduling.Tests;

public partial class DocCoverageTests
{
    [Fact]
    public void The_manual_names_every_command_and_option()
    {
        string[] commands = [.. CommandName().Matches(ToolRun.Of("--help").Output).Select(match => match.Groups[1].Value)];
        var named = Manual.Pages.SelectMany(page => Options(Manual.Read(page))).ToHashSet();

        Assert.Contains("solve", commands);
        Assert.All(commands, command =>
        {
            Assert.Contains($"`pmsched {command} ", Manual.Read("docs/command-line.md"), StringComparison.Ordinal);
            Assert.Empty(Options(ToolRun.Of(command, "--help").Output).Except(named));
        });
    }

    private static IEnumerable<string> Options(string text) => OptionName().Matches(text).Select(match => match.Value);

    [GeneratedRegex(@"^  ([a-z]+) <", RegexOptions.Multiline)]
    private static partial Regex CommandName();

    [GeneratedRegex("--[a-z][a-z-]+")]
    private static partial Regex OptionName();
}
