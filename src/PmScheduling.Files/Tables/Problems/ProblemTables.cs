namespace PmScheduling.Files;

/// <summary>Reads a problem from its tables, as spreadsheets save them: CSV, TSV, .xlsx, .xlsb or .xls.</summary>
public static class ProblemTables
{
    /// <summary>Reads a workbook that has a sheet of jobs, a sheet of machines, and perhaps sheets for the other tables.</summary>
    /// <param name="path">The workbook.</param>
    /// <param name="options">What the tables leave open, or <see langword="null"/>.</param>
    /// <returns>The problem, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; each is listed with its sheet, row and column.</exception>
    public static Imported<Problem> ReadWorkbook(string path, TableOptions? options = null) => Read(path, path, options);

    /// <summary>Reads the two tables from a file each.</summary>
    /// <param name="jobsPath">The job table.</param>
    /// <param name="machinesPath">The machine table.</param>
    /// <param name="options">What the tables leave open, or <see langword="null"/>.</param>
    /// <returns>The problem, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">A file cannot be read, or has faults; each is listed with its file, row and column.</exception>
    public static Imported<Problem> Read(string jobsPath, string machinesPath, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(jobsPath);
        ArgumentNullException.ThrowIfNull(machinesPath);
        return ReadFiles(jobsPath == machinesPath ? new ProblemFiles { Workbook = jobsPath } : new ProblemFiles { Jobs = jobsPath, Machines = machinesPath }, options);
    }

    /// <summary>Reads any mix of a workbook and files, from disk or from streams.</summary>
    /// <param name="files">Where the tables are.</param>
    /// <param name="options">What the tables leave open, or <see langword="null"/>.</param>
    /// <returns>The problem, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">A file cannot be read, or has faults; each is listed with its file, row and column.</exception>
    public static Imported<Problem> ReadFiles(ProblemFiles files, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        return files is { Workbook: not null } or { Jobs: not null, Machines: not null }
            ? new ProblemTableReader(files, options).Read()
            : throw new InvalidInputException(nameof(files), $"it lacks the {(files.Jobs is null ? "jobs" : "machines")}; set Workbook, or both Jobs and Machines.");
    }
}
