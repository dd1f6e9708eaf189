using System.Text.Json;
using PmScheduling.Cli;

namespace PmScheduling.Tests;

/// <summary>One run of pmsched, in this process.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static ToolRun Of(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = Tool.Run(args, new Terminal(output, error));
        return new ToolRun(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit status 2, nothing on standard output, and a message that holds every one of the words.</summary>
    public void AssertRefused(params string[] words)
    {
        Assert.Equal((2, ""), (Status, Output));
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
    }
}
