using System.Diagnostics;
using System.Text;

namespace PmScheduling.Tests;

/// <summary>Runs a .NET program in a process of its own, for what the test process cannot show.</summary>
internal static class DotnetRun
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task<ToolRun> Of(string folder, params string[] args)
    {
        using Process process = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        })!;
        try
        {
            string[] texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()).WaitAsync(Patience);
            await process.WaitForExitAsync();
            return new ToolRun(process.ExitCode, texts[0], texts[1]);
        }
        finally
        {
            process.Kill();
        }
    }
}
