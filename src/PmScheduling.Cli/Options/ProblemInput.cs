using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The INPUT of a scheduling command: a JSON problem file, a workbook, or a file for each table.</summary>
internal sealed class ProblemInput
{
    private readonly Argument<string?> file = new("INPUT")
    {
        Description = "A JSON problem file, or a workbook with a sheet for each table. Or give --jobs and --machines.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> jobs = Table("--jobs", "The job table: CSV, TSV or Excel.");
    private readonly Option<string> machines = Table("--machines", "The machine table.");
    private readonly Option<string> routings = Table("--routings", "The operations of each product.");
    private readonly Option<string> eligibility = Table("--eligibility", "What may run on which machines.");
    private readonly Option<string> closures = Table("--closures", "Holidays and stops.");
    private readonly Option<string> changeovers = Table("--changeovers", "Changeover times, as rules or as a matrix.");
    private readonly Option<string> crews = Table("--crews", "The crews that do the PMs.");
    private readonly Option<string> tools = Table("--tools", "The tools that jobs share.");
    private readonly Option<string> shifts = new("--shifts") { Description = "The whole plant's hours, such as \"Mon-Fri 06:00-22:00\", or a table of shifts.", HelpName = "HOURS|FILE" };
    private readonly Option<string> start = TableInput.Date("--start", "The date and time at time 0, such as 2026-03-30T06:00. Times count in hours, and outputs show dates.");
    private readonly TableInput tables;

    public ProblemInput(Command command)
    {
        command.Add(file);
        foreach (Option option in (Option[])[.. TableFiles, shifts, start])
        {
            command.Add(option);
        }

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

    private Option<string>[] TableFiles => [jobs, machines, routings, eligibility, closures, changeovers, crews, tools];

    /// <summary>With <paramref name="show"/>, the record of the reading goes there.</summary>
    public Problem Read(ParseResult parsed, Terminal terminal, Action<Imported<Problem>>? show = null)
    {
        Problem Announce(Imported<Problem> imported)
        {
            show?.Invoke(imported);
            return TableInput.Announce(imported, terminal);
        }

        TableOptions options = ReadOptions(parsed);
        (string? input, string? shiftFile) = (parsed.GetValue(file), ShiftFile(parsed));
        IReadOnlyList<Shift>? hours = Hours(parsed) is { } text ? OfShifts(() => ShiftTable.Parse(text)) : null;
        Problem problem;
        if (input is null || FileType.Of(input) is ".xlsx" or ".xlsm" or ".xls" or ".xlsb" or ".ods" or ".csv" or ".tsv")
        {
            problem = Announce(ProblemTables.ReadFiles(Files(parsed), options));
        }
        else if ((TableFiles.FirstOrDefault(option => parsed.GetValue(option) is not null)?.Name ?? (shiftFile is null ? tables.FirstGiven(parsed) : null)) is { } stray)
        {
            throw new InvalidInputException(stray, $"this is for tables, but {input} is read as a JSON problem file; give one or the other.");
        }
        else
        {
            problem = ReadJson(input, options.Start, terminal);
            problem = shiftFile is null ? problem : Announce(ShiftTable.Read(problem, shiftFile, options));
        }

        return hours is null ? problem : OnShifts(problem, hours, terminal);
    }

    public TableOptions ReadOptions(ParseResult parsed)
    {
        TableOptions options = tables.Read(parsed);
        return options with { Start = TableInput.ReadDate(parsed, start, options) };
    }

    /// <summary>The whole plant's hours, if they are given as text.</summary>
    public string? Hours(ParseResult parsed) => ShiftFile(parsed) is null ? parsed.GetValue(shifts) : null;

    /// <summary>INPUT, if no table is given beside it.</summary>
    public string? LoneFile(ParseResult parsed) => DataPaths(parsed).Count() == 1 ? parsed.GetValue(file) : null;

    /// <summary>The files that <see cref="Read"/> opens, which no output may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) => DataPaths(parsed).Append(tables.ProfilePath(parsed)).OfType<string>();

    /// <summary>Those that hold the problem.</summary>
    public IEnumerable<string> DataPaths(ParseResult parsed) => TableFiles.Select(parsed.GetValue).Prepend(parsed.GetValue(file)).Append(ShiftFile(parsed)).OfType<string>();

    private static Option<string> Table(string name, string description) => new(name) { Description = description, HelpName = "FILE" };

    private static Problem ReadJson(string path, DateTime? start, Terminal terminal)
    {
        Problem problem = ProblemFile.Read(path);
        if (start is not null && problem.Start is not null && start != problem.Start)
        {
            terminal.Warn($"{path}: --start replaces the file's start, {Format.Date(problem.Start)}; its releases and due dates move with it.");
        }

        foreach (InputFault warning in problem.Warnings)
        {
            terminal.Tell($"warning: {path}: {warning.Message}");
        }

        return start is null ? problem : problem.ToBuilder().StartingAt(start).Build();
    }

    private Problem OnShifts(Problem problem, IReadOnlyList<Shift> hours, Terminal terminal)
    {
        if (problem.Start is null)
        {
            throw new InvalidInputException(shifts.Name, "weekly shifts need the plan's start, to know which day time 0 is; give --start DATE, such as --start 2026-03-30T06:00.");
        }

        if (problem.Calendars.Any(calendar => calendar.Weekly is not null && problem.Machines.Any(machine => machine.Calendar == calendar.Id)))
        {
            terminal.Warn("--shifts replaces the machines' own shifts; closures and the crews' hours stay.");
        }

        return OfShifts(() => ShiftTable.Apply(problem, hours));
    }

    private T OfShifts<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Faults.Select(fault => fault with { Item = fault.Item == "shifts" ? shifts.Name : $"{shifts.Name}, {fault.Item}" }));
        }
    }

    // Hours such as 6.30-14.30 have a dot too, but no letters after it.
    private string? ShiftFile(ParseResult parsed) =>
        parsed.GetValue(shifts) is { } text && (File.Exists(text) || FileType.Of(text) is ['.', >= 'a' and <= 'z', _, _] or ['.', >= 'a' and <= 'z', _, _, _]) ? text : null;

    private ProblemFiles Files(ParseResult parsed)
    {
        (string? input, string? jobsPath, string? machinesPath) = (parsed.GetValue(file), parsed.GetValue(jobs), parsed.GetValue(machines));
        if (input is not null && FileType.Of(input) is ".csv" or ".tsv" && (jobsPath ?? machinesPath) is null)
        {
            throw new InvalidInputException(input, "a text file holds only one table; give --jobs FILE --machines FILE, or an .xlsx workbook with both.");
        }

        if (input is not null && FileType.Of(input) is ".csv" or ".tsv" && jobsPath is not null && machinesPath is not null)
        {
            throw new InvalidInputException(input, "--jobs and --machines already give both tables; leave out either this file or one of them.");
        }

        if (input is null && (jobsPath is null || machinesPath is null))
        {
            throw new InvalidInputException("INPUT", "give a JSON problem file, an .xlsx workbook, or both --jobs FILE and --machines FILE.");
        }

        // INPUT supplies whichever table has no file of its own.
        return new ProblemFiles
        {
            Workbook = input ?? (jobsPath == machinesPath ? jobsPath : null),
            Jobs = jobsPath,
            Machines = machinesPath,
            Routings = parsed.GetValue(routings),
            Eligibility = parsed.GetValue(eligibility),
            Shifts = ShiftFile(parsed),
            Closures = parsed.GetValue(closures),
            Changeovers = parsed.GetValue(changeovers),
            Crews = parsed.GetValue(crews),
            Tools = parsed.GetValue(tools),
        };
    }
}
