using System.Text.Json;
using PmScheduling.Cli;

namespace PmScheduling.Tests;

/// <summary>One run of pmsched. It runs in this process, unless <see cref="DotnetRun"/> made it.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static ToolRun Of(params string[] args) => On(terminal => terminal, args);

    /// <summary>A run on a terminal that <paramref name="adjust"/> may narrow or interrupt.</summary>
    public static ToolRun On(Func<Terminal, Terminal> adjust, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = Tool.Run(args, adjust(new Terminal(output, error)));
        return new ToolRun(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit status 2, nothing on standard output, and a message that holds every one of the words.</summary>
    public void AssertRefused(params string[] words)
    {
        Assert.Equal((2, ""), (Status, Output));
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
    }
}
