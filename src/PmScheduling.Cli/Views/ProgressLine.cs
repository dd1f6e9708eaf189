using System.Diagnostics;
using static System.FormattableString;

namespace PmScheduling.Cli;

/// <summary>One line on standard error that follows a search, on a terminal only. Disposing erases it.</summary>
internal sealed class ProgressLine<T> : IProgress<T>, IDisposable
    where T : class
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ManualResetEventSlim finished = new();
    private readonly Thread? painter;
    private volatile T? latest;

    public ProgressLine(Terminal terminal, Func<T, string> describe)
    {
        if (terminal.ShowsProgress)
        {
            // A timer would wait for a pool thread, and the search keeps those busy.
            painter = new Thread(() => Paint(terminal, describe)) { IsBackground = true };
            painter.Start();
        }
    }

    public void Report(T value) => latest = value;

    public void Dispose()
    {
        finished.Set();
        painter?.Join();
        finished.Dispose();
    }

    private void Paint(Terminal terminal, Func<T, string> describe)
    {
        int shown = 0;
        while (!finished.Wait(Refresh))
        {
            string line = Invariant($"{clock.Elapsed.TotalSeconds:0.0} s  {(latest is { } news ? describe(news) : "working")}");
            line = line[..Math.Min(line.Length, terminal.Width - 1)];
            terminal.Error.Write($"\r{line.PadRight(shown)}");
            shown = line.Length;
        }

        if (shown > 0)
        {
            terminal.Error.Write($"\r{new string(' ', shown)}\r");
        }
    }
}
