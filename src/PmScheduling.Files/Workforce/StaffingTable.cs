using System.Globalization;
using System.Text.RegularExpressions;
using PmScheduling.Workforce;

namespace PmScheduling.Files;

/// <summary>A staffing as a table with a row for each assignment, to edit in a spreadsheet and evaluate again.</summary>
public static partial class StaffingTable
{
    private static readonly Field Machine = new("machine", FieldKind.Text, "machine* line");
    private static readonly Field Period = new("period", FieldKind.Number, "period*");
    private static readonly Field Section = new("section", FieldKind.Text, "trade");
    private static readonly Field Category = new("category", FieldKind.Text, "grade");
    private static readonly Field Preventive = new("preventiveWorkers", FieldKind.Number, "preventive");
    private static readonly Field PreventiveHours = new("preventiveHoursEach", FieldKind.Number, "preventiveHoursPerWorker");
    private static readonly Field Breakdown = new("breakdownWorkers", FieldKind.Number, "breakdown");
    private static readonly Field BreakdownHours = new("breakdownHoursEach", FieldKind.Number, "breakdownHoursPerWorker");

    private static Field[] Columns { get; } = [Machine, Period, Section, Category, Preventive, PreventiveHours, Breakdown, BreakdownHours];

    /// <summary>Reads assignments for <see cref="WorkforcePlanner.Evaluate"/>.</summary>
    /// <param name="path">A CSV, TSV or .xlsx file.</param>
    /// <param name="options">What the table leaves open, or <see langword="null"/>.</param>
    /// <returns>The assignments, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; each is listed with its row and column.</exception>
    public static Imported<IReadOnlyList<Assignment>> Read(string path, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        Table table = Open(path, options);
        return table.Reading.Finish<IReadOnlyList<Assignment>>(ReadRows(table));
    }

    /// <summary>Reads assignments and checks them against a department, whose names then match in any letter case.</summary>
    /// <param name="problem">The department.</param>
    /// <param name="file">A CSV, TSV or Excel file.</param>
    /// <param name="options">What the table leaves open, or <see langword="null"/>.</param>
    /// <returns>The assignments, and notes on all that was ignored or converted.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or does not fit the department; each fault is listed with its row and column.</exception>
    public static Imported<IReadOnlyList<Assignment>> ReadFor(WorkforceProblem problem, TableFile file, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(file);
        static Func<string, string> Speller(IEnumerable<string> names)
        {
            ILookup<string, string> known = names.Distinct().ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
            return name => known[name].ToArray() is [var only] ? only : name;
        }

        Table table = Open(file, options);
        (Func<string, string> machine, Func<string, string> section) = (Speller(problem.Machines.Select(each => each.Id)), Speller(problem.Sections));
        Func<string, string> category = Speller(problem.Workers.Select(group => group.Category));
        Assignment[] staffing = Array.ConvertAll(ReadRows(table), row => row with { Machine = machine(row.Machine), Section = section(row.Section), Category = category(row.Category) });
        try
        {
            StaffingValidator.Check(problem, staffing);
        }
        catch (InvalidInputException error) when (error.Faults.All(fault => Numbered().IsMatch(fault.Item)))
        {
            Row RowOf(Match match) => table.Rows[int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) - 1];
            foreach (InputFault fault in error.Faults)
            {
                Field field = Array.Find(Columns, column => column.Name == fault.Field) ?? Machine;
                table.Fault(RowOf(Numbered().Match(fault.Item)), field, Numbered().Replace(fault.Message, match => Words.Rows([RowOf(match).Number])));
            }
        }

        return table.Reading.Finish<IReadOnlyList<Assignment>>(staffing);
    }

    /// <summary>Writes a CSV file, whole or not at all. A name that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="solution">The staffing.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void WriteCsv(string path, WorkforceSolution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        OutputFile.Write(path, stream => WriteRows(stream, solution));
    }

    /// <summary>Writes CSV to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="solution">The staffing.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    public static Task WriteCsvAsync(Stream stream, WorkforceSolution solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return OutputStream.WriteAsync(stream, buffer => WriteRows(buffer, solution), cancellationToken);
    }

    private static void WriteRows(Stream stream, WorkforceSolution solution)
    {
        static object?[] Cells(Assignment row) =>
            [row.Machine, row.Period, row.Section, row.Category, row.PreventiveWorkers, row.PreventiveHoursEach, row.BreakdownWorkers, row.BreakdownHoursEach];

        CsvText.Write(stream, Columns.Select(column => column.Name), solution.Staffing.Select(Cells));
    }

    private static Table Open(TableFile file, TableOptions? options)
    {
        var kind = new TableKind("staffing", "staffing staff workforce", Columns) { Needs = [[Machine, Section, Preventive, Breakdown]], Labels = [Machine] };
        return new TableReading(options, kind).OpenOnly(file, kind);
    }

    private static Assignment[] ReadRows(Table table)
    {
        foreach (Field count in (Field[])[Preventive, Breakdown])
        {
            if (table.Rows.Where(row => table.Peek(row, count).IsEmpty).Select(row => row.Number).ToArray() is [_, ..] empty)
            {
                table.Warn(count, $"it is empty in {Words.Rows(empty)}, and is read as no workers; write 0 if that is meant.");
            }
        }

        Dictionary<string, Field> named = Columns.ToDictionary(column => column.Name);
        return
        [
            .. table.Rows.Select(row => StaffingReader.ReadAssignment(
                name => table.Text(row, named[name]), name => table.Number(row, named[name]), (name, message) => table.Fault(row, named[name], message))),
        ];
    }

    [GeneratedRegex("^assignment number ([0-9]+)")]
    private static partial Regex Numbered();
}
