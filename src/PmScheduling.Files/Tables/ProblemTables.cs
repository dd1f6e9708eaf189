namespace PmScheduling.Files;

/// <summary>Reads a problem from a job table and a machine table, as spreadsheets save them: CSV, TSV or .xlsx.</summary>
public static class ProblemTables
{
    /// <summary>Reads a workbook that has a sheet of jobs and a sheet of machines.</summary>
    /// <param name="path">The .xlsx file.</param>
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
        var reading = new TableReading(options, JobTable.Kind, MachineTable.Kind);
        Table? jobTable = reading.Open(jobsPath, JobTable.Kind);
        if (jobsPath == machinesPath && jobTable is { Layout.Sheet.Name: null })
        {
            throw new InvalidInputException(jobsPath, "a text file holds only one table; give the jobs and the machines a file each, or use an .xlsx workbook.");
        }

        Table? machineTable = reading.Open(machinesPath, MachineTable.Kind);
        reading.RequireTables();
        return Build(jobTable!, machineTable!, reading);
    }

    private static Imported<Problem> Build(Table jobTable, Table machineTable, TableReading reading)
    {
        Machine[] machines = MachineTable.Read(machineTable);
        Job[] jobs = JobTable.Read(jobTable, machines.Select(machine => machine.Id));
        if (jobs.Length == 0)
        {
            jobTable.Note("there are no jobs under the header.");
        }

        ProblemBuilder builder = new ProblemBuilder().StartingAt(reading.Options.Start);
        Array.ForEach(machines, machine => builder.AddMachine(machine));
        Array.ForEach(jobs, job => builder.AddJob(job));
        Problem problem;
        try
        {
            problem = builder.Build();
        }
        catch (InvalidInputException error)
        {
            Locate(error, "machine", machineTable, MachineTable.Kind, machines.Select(machine => machine.Id));
            Locate(error, "job", jobTable, JobTable.Kind, jobs.Select(job => job.Id));
            foreach (InputFault fault in error.Faults.Where(fault => fault.Item == "problem"))
            {
                reading.Fault(fault.Field == "jobs" ? jobTable.Place : machineTable.Place, fault.Field, fault.Message);
            }

            reading.ThrowIfAny();
            throw;
        }

        return reading.Finish(problem);
    }

    /// <summary>Moves the builder's faults, which name a job or a machine, to the cells that they come from.</summary>
    private static void Locate(InvalidInputException error, string item, Table table, TableKind kind, IEnumerable<string> ids)
    {
        ILookup<string, InputFault> faults = error.Faults.ToLookup(fault => fault.Item);
        foreach ((string id, Row row) in ids.Zip(table.Rows))
        {
            foreach (InputFault fault in faults[$"{item} \"{id}\""])
            {
                Field field = kind.Fields.FirstOrDefault(field => field.Name == fault.Field) ?? kind.Fields[0];
                string hint = table.Has(field) || field.Name == "duration" ? "" : $" No column is read as {field.Name}; --column {field.Name}=HEADER names one.";
                table.Fault(row, field, $"{fault.Item}: {fault.Message}{hint}");
            }
        }
    }
}
