using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PmScheduling.Cli;

/// <summary>The pmsched command line: parses it, runs a command, and turns bad input into a message.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal) => Setting.NamingFlags(() => RunCommand(args, terminal));

    private static int RunCommand(string[] args, Terminal terminal)
    {
        var root = new Command("pmsched", "Plans production jobs and preventive maintenance together.")
        {
            new HelpOption(),
            new VersionOption(),
            SolveCommand.Create(terminal),
            ReplanCommand.Create(terminal),
            CheckCommand.Create(terminal),
            TemplateCommand.Create(terminal),
            EvaluateCommand.Create(terminal),
            CompareCommand.Create(terminal),
            TradeoffCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            CrewCommand.Create(terminal),
            FitCommand.Create(terminal),
            WorkforceCommand.Create(terminal),
        };

        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            Command command = parsed.CommandResult.Command;
            Report(terminal, parsed.Errors.Select(error => error.Message));
            terminal.Error.WriteLine($"Run `pmsched {(command == root ? "" : command.Name + " ")}--help` for the usage.");
            return ExitStatus.BadInput;
        }

        try
        {
            int status = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
            return args.Length == 0 ? ExitStatus.BadInput : status;
        }
        catch (InvalidInputException error)
        {
            Report(terminal, error.Message.Split(Environment.NewLine));
            return ExitStatus.BadInput;
        }
        catch (OperationCanceledException) when (terminal.Interrupt.IsCancellationRequested)
        {
            terminal.Warn("interrupted before there was a result; nothing was written.");
            return ExitStatus.Interrupted;
        }
    }

    private static void Report(Terminal terminal, IEnumerable<string> faults)
    {
        foreach (string fault in faults)
        {
            terminal.Tell($"error: {fault}");
        }
    }
}
