using PmScheduling.Cli;

namespace PmScheduling.Tests;

public class ToolTests
{
    [Fact]
    public void Help_lists_the_commands_and_is_an_error_only_if_unasked()
    {
        ToolRun asked = ToolRun.Of("--help");

        Assert.Equal((0, 2), (asked.Status, ToolRun.Of().Status));
        Assert.All(["solve", "evaluate"], command => Assert.Contains($"  {command} ", asked.Output, StringComparison.Ordinal));
    }

    [Fact]
    public void Bad_usage_points_to_the_help()
    {
        ToolRun.Of("slove").AssertRefused("slove", "pmsched --help");
        ToolRun.Of("solve", Samples.EveryFieldPath, "--fast").AssertRefused("--fast", "pmsched solve --help");
        ToolRun.Of("solve").AssertRefused("error:");
    }

    [Fact]
    public async Task The_real_process_writes_UTF8_and_returns_the_status()
    {
        using var scratch = new Scratch();
        string tool = typeof(Tool).Assembly.Location;

        ToolRun solved = await DotnetRun.Of(scratch.Folder, tool, "solve", Samples.EveryFieldPath, "--out", "plan.json");
        ToolRun refused = await DotnetRun.Of(scratch.Folder, tool, "solve", "año.json");
        ToolRun version = await DotnetRun.Of(scratch.Folder, tool, "--version");

        Assert.Equal((0, ""), (solved.Status, solved.Error));
        Assert.Contains("año 2026", solved.Output, StringComparison.Ordinal);
        Assert.True(File.Exists(scratch.PathOf("plan.json")));
        refused.AssertRefused("año.json", "no such file");
        Assert.StartsWith(typeof(Tool).Assembly.GetName().Version!.ToString(3), version.Output, StringComparison.Ordinal);
    }
}
