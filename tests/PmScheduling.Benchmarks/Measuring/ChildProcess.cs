using System.ComponentModel;
using System.Diagnostics;

namespace PmScheduling.Benchmarks;

internal static class ChildProcess
{
    /// <summary>Runs a program to its end, and returns its standard output.</summary>
    public static string Run(string program, params IEnumerable<string> arguments)
    {
        try
        {
            using Process child = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
            string output = child.StandardOutput.ReadToEnd();
            child.WaitForExit();
            return child.ExitCode == 0 ? output : throw new InvalidInputException(program, $"it ended with status {child.ExitCode}.");
        }
        catch (Win32Exception error)
        {
            throw new InvalidInputException(program, error.Message);
        }
    }
}
