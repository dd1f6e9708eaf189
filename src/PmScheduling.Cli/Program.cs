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

using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 16);
return Tool.Run(args, new Terminal(output, Console.Error)
{
    Width = Console.IsOutputRedirected || Console.WindowWidth < 40 ? Terminal.DefaultWidth : Console.WindowWidth,
    ShowsProgress = !Console.IsErrorRedirected,
    Interrupt = interrupt.Token,
});
