using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The INPUT of a scheduling command: a JSON problem file, a workbook, or a job table and a machine table.</summary>
internal sealed class ProblemInput
{
    private readonly Argument<string?> file = new("INPUT")
    {
        Description = "A JSON problem file, or an .xlsx workbook with a sheet of jobs and one of machines. Or give --jobs and --machines.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> jobs = new("--jobs") { Description = "The job table: CSV, TSV or .xlsx.", HelpName = "FILE" };
    private readonly Option<string> machines = new("--machines") { Description = "The machine table: CSV, TSV or .xlsx.", HelpName = "FILE" };
    private readonly Option<string> start = TableInput.Date("--start", "The date and time at time 0, such as 2026-03-30T06:00. Times count in hours, and outputs show dates.");
    private readonly TableInput tables;

    public ProblemInput(Command command)
    {
        command.Add(file);
        command.Add(jobs);
        command.Add(machines);
        command.Add(start);
        tables = new TableInput(command);

        // An optional argument would otherwise swallow a mistyped option, and blame its value.
        file.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', ..] and var word }])
            {
                result.AddError($"Unrecognized option '{word}'.");
            }
        });
    }

    public TableInput Tables => tables;

    public Problem Read(ParseResult parsed, Terminal terminal)
    {
        TableOptions options = tables.Read(parsed);
        options = options with { Start = TableInput.ReadDate(parsed, start, options) };
        (string? input, string? jobsPath, string? machinesPath) = (parsed.GetValue(file), parsed.GetValue(jobs), parsed.GetValue(machines));
        string extension = FileType.Of(input ?? "");
        if (input is not null && extension is not (".xlsx" or ".xlsm" or ".xls" or ".xlsb" or ".ods" or ".csv" or ".tsv"))
        {
            string? stray = jobsPath is not null ? jobs.Name : machinesPath is not null ? machines.Name : tables.FirstGiven(parsed);
            return stray is null
                ? ReadJson(input, options.Start, terminal)
                : throw new InvalidInputException(stray, $"this is for tables, but {input} is read as a JSON problem file; give one or the other.");
        }

        if (input is not null && extension is ".csv" or ".tsv" && (jobsPath ?? machinesPath) is null)
        {
            throw new InvalidInputException(input, "a text file holds only one table; give --jobs FILE --machines FILE, or an .xlsx workbook with both.");
        }

        if (input is not null && jobsPath is not null && machinesPath is not null)
        {
            throw new InvalidInputException(input, "--jobs and --machines already give both tables; leave out either this file or one of them.");
        }

        // INPUT supplies whichever table has no file of its own.
        return (jobsPath ?? input, machinesPath ?? input) is ({ } jobTable, { } machineTable)
            ? TableInput.Announce(ProblemTables.Read(jobTable, machineTable, options), terminal)
            : throw new InvalidInputException("INPUT", "give a JSON problem file, an .xlsx workbook, or both --jobs FILE and --machines FILE.");
    }

    /// <summary>The files that <see cref="Read"/> opens, which no output may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) => new[] { parsed.GetValue(file), parsed.GetValue(jobs), parsed.GetValue(machines) }.OfType<string>();

    private static Problem ReadJson(string path, DateTime? start, Terminal terminal)
    {
        Problem problem = ProblemFile.Read(path);
        if (start is not null && problem.Start is not null && start != problem.Start)
        {
            terminal.Warn($"{path}: --start replaces the file's start, {Format.Date(problem.Start)}; its releases and due dates move with it.");
        }

        return start is null ? problem : problem.ToBuilder().StartingAt(start).Build();
    }
}
