using System.Globalization;
using System.Text;
using PmScheduling.Cli;

using var signals = new Signals();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// Not disposed: that would flush again what could not be written.
var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 16);
try
{
    var terminal = new Terminal(output, Console.Error) { ShowsProgress = !Console.IsErrorRedirected, Interrupt = signals.Token, OnSearch = signals.BeginSearch };
    int width = int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out int columns) ? columns
        : Console.IsOutputRedirected ? 0
        : Console.WindowWidth;
    int status = Tool.Run(args, width > 0 ? terminal with { Width = width } : terminal);
    output.Flush();
    return status;
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException)
{
    // Named files report their own faults, so this is standard output, on a full disk for instance.
    Console.Error.WriteLine($"error: the output cannot be written. {error.Message}");
    return ExitStatus.BadInput;
}
catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
{
    Console.Error.WriteLine("error: there is not enough memory for this input; split it, or allow the process more.");
    return ExitStatus.BadInput;
}
catch (Exception error)
{
    Console.Error.WriteLine($"error: this is a defect in pmsched, not in the input. Please report it with what follows.{Environment.NewLine}{error}");
    return ExitStatus.Defect;
}
