using System.Text;
using PmScheduling.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl+C keeps the best answer so far; a second one ends the process.
    press.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

// Not disposed: that would flush again what could not be written.
var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 16);
try
{
    int status = Tool.Run(args, new Terminal(output, Console.Error)
    {
        Width = Console.IsOutputRedirected || Console.WindowWidth < 40 ? Terminal.DefaultWidth : Console.WindowWidth,
        ShowsProgress = !Console.IsErrorRedirected,
        Interrupt = interrupt.Token,
    });
    output.Flush();
    return status;
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException)
{
    // Named files report their own faults, so this is standard output, on a full disk for instance.
    Console.Error.WriteLine($"error: the output cannot be written. {error.Message}");
    return ExitStatus.BadInput;
}
