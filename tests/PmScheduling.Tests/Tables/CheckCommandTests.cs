using System.Text.Json;
using ClosedXML.Excel;

namespace PmScheduling.Tests;

/// <summary>The record of a reading, the summary of a problem, and the template.</summary>
public class CheckCommandTests : TableTests
{
    private const string Orders = "Week 14\nOrder,Time (min),Due date,Machine,Customer,Status\nX,2400,2026-04-01,A,Acme,open\nY,60,2026-04-01,,Acme,cancelled\nZ,480,2026-03-31,,Acme,open\n";

    [Fact]
    public void The_reading_is_on_record()
    {
        ImportedTable jobs = Read(Shop(Orders), FromMonday).Tables[0];

        Assert.Equal(("jobs", "jobs.csv", 2, 2), (jobs.Name, jobs.File, jobs.HeaderRow, jobs.RowCount));
        Assert.Equal(
            [("id", null), ("duration", "minutes"), ("due", "dates"), ("machines", null), (null, null), ("status", null)],
            jobs.Columns.Select(column => (column.Field, column.Unit)));
        Assert.Equal([(1, "what stands above the header"), (4, "\"Status\" is \"cancelled\"")], jobs.Skipped.Select(rows => (rows.Rows.Single(), rows.Reason)));
    }

    [Fact]
    public void Load_stands_against_open_time()
    {
        var summary = ProblemSummary.Of(ShiftTable.Apply(Read(Shop(Orders), FromMonday).Value, ShiftTable.Parse("Mon-Fri 06:00-22:00")));

        // Two days of 16 hours lie before the last due date.
        Assert.Equal((48, 64, 32), (summary.Plant.Work, summary.Plant.OpenTime, Math.Round(summary.Plant.FilledUntil, 6)));
        Assert.Equal([("A", 40, 32, 56)], summary.Groups.Select(load => (load.Machines.Single(), load.Work, load.OpenTime!.Value, Math.Round(load.FilledUntil, 6))));
    }

    [Fact]
    public void The_command_shows_both()
    {
        ToolRun run = ToolRun.Of("check", "--jobs", Scratch.Write("j.csv", Orders), "--machines", Scratch.Write("m.csv", "id\nA\nB\n"), "--start", "2026-03-30T06:00", "--shifts", "Mon-Fri 6-22");

        Assert.Equal(0, run.Status);
        Assert.All(
            ["Header in row 2", "minutes", "Not read: Customer", "Left out row 4", "2 jobs on 2 machines", "due from 2026-03-31 00:00", "125%", "over 100%"],
            words => Assert.Contains(words, run.Output, StringComparison.Ordinal));
    }

    [Fact]
    public void The_command_prints_them_as_json_too()
    {
        JsonElement json = ToolRun.Of("check", "--jobs", Scratch.Write("j.csv", Orders), "--machines", Scratch.Write("m.csv", "id\nA\nB\n"), "--start", "2026-03-30T06:00", "--json").Json;

        Assert.Equal("minutes", json.GetProperty("tables")[0].GetProperty("columns")[1].GetProperty("unit").GetString());
        Assert.Equal([(48, 84), (40, 42)], json.GetProperty("loads").EnumerateArray().Select(load => (load.GetProperty("work").GetDouble(), load.GetProperty("openTime").GetDouble())));
    }

    [Fact]
    public void The_template_solves_as_it_is_and_is_never_replaced()
    {
        string path = Scratch.PathOf("shop.xlsx");
        Assert.Equal(0, ToolRun.Of("template", path).Status);

        Imported<Problem> read = ProblemTables.ReadWorkbook(path);
        using var workbook = new XLWorkbook(path);

        Assert.Empty(read.Warnings);
        Assert.Equal(workbook.Worksheets.Count - 1, read.Tables.Count);
        Assert.All(read.Tables.SelectMany(table => table.Columns), column => Assert.NotNull(column.Field));
        Assert.Equal(read.Tables.Sum(table => table.Columns.Count), workbook.Worksheet("help").RowsUsed().Count() - 1);
        Assert.Equal(0, ToolRun.Of("solve", path, "--time-limit", "0").Status);
        ToolRun.Of("template", path).AssertRefused("exists");
        Samples.AssertFault(() => ProblemTemplate.Write(Scratch.Write("filled.xlsx", "mine")), "never replaces");
        Assert.Equal("mine", File.ReadAllText(Scratch.PathOf("filled.xlsx")));
    }

    [Fact]
    public void The_template_works_with_only_its_two_required_sheets_filled()
    {
        string path = Scratch.PathOf("shop.xlsx");
        ProblemTemplate.Write(path);
        using (var workbook = new XLWorkbook(path))
        {
            workbook.Worksheets.ToList().ForEach(sheet => sheet.Rows(2, 20).Clear());
            (workbook.Worksheet("jobs").Cell("A2").Value, workbook.Worksheet("jobs").Cell("L2").Value, workbook.Worksheet("machines").Cell("A2").Value) = ("X", 4, "A");
            workbook.Save();
        }

        Imported<Problem> read = ProblemTables.ReadWorkbook(path);

        Assert.Equal([new Job { Id = "X", Duration = 4 }], read.Value.Jobs);
        Assert.Equal([new Machine { Id = "A" }], read.Value.Machines);
        Assert.Empty(read.Warnings);
    }
}
