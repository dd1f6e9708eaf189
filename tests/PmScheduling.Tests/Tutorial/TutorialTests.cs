using System.CommandLine.Parsing;
using PmScheduling.Cli;

namespace PmScheduling.Tests;

/// <summary>Follows the tutorial as a reader would, in a copy of its folder.</summary>
public sealed class TutorialTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_commands_run_as_they_stand_and_give_what_the_page_says()
    {
        foreach (string example in Directory.GetFiles(Repository.File("docs/examples/tutorial")))
        {
            File.Copy(example, scratch.PathOf(Path.GetFileName(example)));
        }

        string printed = "";
        foreach ((string language, string code) in Manual.Blocks("docs/tutorial.md"))
        {
            foreach (string line in code.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                if (language == "sh")
                {
                    printed = await Run(line);
                }
                else if (language == "text")
                {
                    Assert.Contains(line, printed, StringComparison.Ordinal);
                }
            }
        }

        string report = Written("plan.html");
        Assert.Contains("<h1>Machine shop, weeks 9 and 10</h1>", report, StringComparison.Ordinal);
        Assert.Contains("less than separate planning", report, StringComparison.Ordinal);
        Assert.Contains(">0 of 13<", report, StringComparison.Ordinal);
        Assert.DoesNotContain(" at once", report, StringComparison.Ordinal);
        Assert.Contains("<dt>new</dt><dd>2: R-201/10, R-201/20</dd>", Written("tuesday.html"), StringComparison.Ordinal);
        Assert.True(File.Exists(scratch.PathOf("plan.xlsx")));
    }

    private string Written(string name) => File.ReadAllText(scratch.PathOf(name));

    private async Task<string> Run(string command)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(command)];
        Assert.Equal("pmsched", words[0]);

        ToolRun run = await DotnetRun.Of(scratch.Folder, [typeof(Tool).Assembly.Location, .. words[1..]]);

        Assert.True(run.Status == 0, $"{command}\n{run.Error}");
        Assert.DoesNotContain("warning:", run.Error, StringComparison.Ordinal);
        return run.Error + run.Output;
    }
}
