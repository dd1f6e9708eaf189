using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>Reads event logs and life data for <see cref="Fitter"/>, as spreadsheets save them: CSV, TSV or .xlsx.</summary>
public static class FailureTables
{
    /// <summary>Reads an event log or life data; the columns tell which it is.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the table leaves open, or <see langword="null"/>.</param>
    /// <returns>The data, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; each is listed with its row and column.</exception>
    public static Imported<FailureData> Read(string path, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ReadFiles(new FailureFiles { Log = path }, options);
    }

    /// <summary>Reads data that are spread over several tables, as maintenance systems often export them.</summary>
    /// <param name="files">The files.</param>
    /// <param name="options">What the tables leave open, or <see langword="null"/>.</param>
    /// <returns>The data, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">A file cannot be read, or has faults; each is listed with its file, row and column.</exception>
    public static Imported<FailureData> ReadFiles(FailureFiles files, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        return ReadTables(files.Log, files.Failures, files.Pms, files.Groups, options);
    }

    /// <summary>Reads the tables of <see cref="FailureFiles"/> from files or streams, such as uploads.</summary>
    /// <param name="log">An event log, or life data.</param>
    /// <param name="failures">A table in which every row is a failure.</param>
    /// <param name="pms">A table in which every row is a PM.</param>
    /// <param name="groups">A table of each machine's group or model, for pooling.</param>
    /// <param name="options">What the tables leave open, or <see langword="null"/>.</param>
    /// <returns>The data, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">A file cannot be read, or has faults; each is listed with its file, row and column.</exception>
    public static Imported<FailureData> ReadTables(
        TableFile? log = null, TableFile? failures = null, TableFile? pms = null, TableFile? groups = null, TableOptions? options = null) =>
        Gather((log, failures, pms, groups), options);

    private static Imported<FailureData> Gather((TableFile? Log, TableFile? Failures, TableFile? Pms, TableFile? Groups) files, TableOptions? options)
    {
        if ((files.Log ?? files.Failures) is null)
        {
            throw new InvalidInputException("input", $"there are no failures to read; give an event log or life data as {Setting.Choose("FILE", "FailureFiles.Log")}, or a list of failures as {TableSetting.Failures.Taking("FILE")}.");
        }

        var reading = new TableReading(options, FailureFields.Log, FailureFields.Failures, FailureFields.Pms, FailureFields.Groups);
        var words = new EventWords(reading.Options.EventWords);
        Table? Open(TableFile? file, TableKind kind) => file is null ? null : reading.Open(file, kind with { Refine = layout => LogColumns.Refine(layout, words) });
        Table? failures = Open(files.Failures, FailureFields.Failures);
        Table? pms = Open(files.Pms, FailureFields.Pms);
        Table? log = Open(files.Log, FailureFields.Log);
        Table? groups = files.Groups is null ? null : reading.Open(files.Groups, FailureFields.Groups);
        reading.RequireTables();
        if (!(failures?.Rows.Count > 0 || pms?.Rows.Count > 0 || log?.Rows.Count > 0))
        {
            throw new InvalidInputException((log ?? failures)!.Place, "there are no rows under the header, so there is nothing to fit.");
        }

        var machines = new MachineNames();
        List<LogEvent> Events(Table? table, EventKind? kind) => table is null ? [] : LogTable.Read(table, kind, words, machines);
        List<Lifetime>? lives = log is not null && LifeTable.Describes(log, words) ? LifeTable.Read(log, words, machines) : null;
        List<LogEvent> events = [.. Events(lives is null ? log : null, null), .. Events(failures, EventKind.Failure), .. Events(pms, EventKind.Pm)];
        groups?.Rows.ForEach(row => machines.Read(groups, row));
        reading.Likeness.Know("machines", machines.All);
        return reading.Finish(new FailureData { Events = events, Lifetimes = lives ?? [], Groups = machines.Groups });
    }
}
