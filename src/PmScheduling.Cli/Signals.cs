using System.Runtime.InteropServices;

namespace PmScheduling.Cli;

/// <summary>Once a search has begun, the first Ctrl+C only stops it. Any other signal to stop ends the process, in good order.</summary>
internal sealed class Signals : IDisposable
{
    private readonly CancellationTokenSource interrupt = new();
    private readonly PosixSignalRegistration[] registrations;
    private volatile bool hasSearched;

    public Signals() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Environment.Exit(128 + 1)),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Environment.Exit(128 + 15)),
    ];

    public CancellationToken Token => interrupt.Token;

    public void BeginSearch() => hasSearched = true;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        interrupt.Dispose();
    }

    private void Interrupt(PosixSignalContext signal)
    {
        bool keepsAnswer = hasSearched && !interrupt.IsCancellationRequested;
        signal.Cancel = true;
        if (keepsAnswer)
        {
            interrupt.Cancel();
        }
        else
        {
            // Unlike death by the signal, this lets a half-written file be removed.
            Environment.Exit(ExitStatus.Interrupted);
        }
    }
}
