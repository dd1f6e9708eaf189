using System.Text;
using ClosedXML.Excel;

namespace PmScheduling.Tests;

/// <summary>What the tests of tables share: a folder, and a job table to read beside two plain machines.</summary>
public abstract class TableTests : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    private protected static TableOptions FromMonday { get; } = new() { Start = new DateTime(2026, 3, 30, 6, 0, 0) };

    private protected string Machines => Scratch.Write("machines.csv", "id\nM1\nM 2\n");

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static void AssertNoted(IEnumerable<string> notes, params string[] words) =>
        Assert.Contains(notes, note => words.All(word => note.Contains(word, StringComparison.Ordinal)));

    private protected static void AssertDurations(Imported<Problem> read, params double[] expected) =>
        Assert.Equal(expected, read.Value.Jobs.Select(job => Math.Round(job.Duration, 9)));

    private protected static TableFile Csv(string name, string text) => TableFile.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), $"{name}.csv");

    /// <summary>Two tables in memory, to which a test may add others.</summary>
    private protected static ProblemFiles Shop(string jobs, string machines = "id\nA\nB\n") => new() { Jobs = Csv("jobs", jobs), Machines = Csv("machines", machines) };

    private protected static Imported<Problem> Read(ProblemFiles files, TableOptions? options = null) => ProblemTables.ReadFiles(files, options);

    private protected static TableOptions Assuming(string question, string answer) => FromMonday with { Assumptions = new Dictionary<string, string> { [question] = answer } };

    private protected static TableOptions Reading(string field, string header) => FromMonday with { Columns = new Dictionary<string, string> { [field] = header } };

    /// <summary>A workbook whose sheets are given as CSV text without quotes.</summary>
    private protected static ProblemFiles Book(params (string Name, string Text)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach ((string name, string text) in sheets)
        {
            workbook.AddWorksheet(name).Cell(1, 1).InsertData(text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')));
        }

        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        stream.Position = 0;
        return new ProblemFiles { Workbook = TableFile.FromStream(stream, "plant.xlsx") };
    }

    private protected Imported<Problem> ReadJobs(string text, TableOptions? options = null) => ProblemTables.Read(Scratch.Write("jobs.csv", text), Machines, options);
}
