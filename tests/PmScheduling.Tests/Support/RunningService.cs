using System.Diagnostics;

namespace PmScheduling.Tests;

/// <summary>An ASP.NET Core program in a process of its own, on a free port of the loopback.</summary>
public class RunningService(params string[] args) : IAsyncLifetime
{
    private const string Listening = "Now listening on: ";

    private readonly Process process = Process.Start(new ProcessStartInfo(
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [.. args, "--urls", "http://127.0.0.1:0"])
    {
        RedirectStandardOutput = true,
    })!;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(3) };

    public async Task InitializeAsync()
    {
        var address = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        process.OutputDataReceived += (_, line) => _ = line.Data?.Split(Listening) switch
        {
            null => address.TrySetException(new InvalidOperationException("The service ended before it listened.")),
            [_, var given] => address.TrySetResult(given.Trim()),
            _ => false,
        };
        process.BeginOutputReadLine();
        Client.BaseAddress = new Uri(await address.Task.WaitAsync(Client.Timeout));
    }

    public async Task DisposeAsync()
    {
        Client.Dispose();
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
