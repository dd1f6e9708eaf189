namespace PmScheduling.Tests;

/// <summary>The order lists, machine lists and staffings of <c>tests/cases/faults</c>, as the tool reads them.</summary>
public class ExportFaultTests : TableTests
{
    [Theory]
    [InlineData("row-as-header", 4)]
    [InlineData("status-orders", 10)]
    [InlineData("fixed-plus-unit-time", 21)]
    [InlineData("setup-and-cavities", 33)]
    [InlineData("work-centre", 10)]
    [InlineData("machine-type", 12)]
    [InlineData("operations", 13)]
    [InlineData("operations-with-ids", 13)]
    public void Two_tables_give_the_right_makespan(string folder, double makespan) => Assert.Equal(makespan, Value(Solve(folder)), 9);

    [Theory]
    [InlineData("sheet-name", 2, 6)]
    [InlineData("wrong-sheet", 3, 6)]
    public void The_right_sheets_are_planned(string folder, int jobs, double makespan)
    {
        Assert.Equal(jobs, ProblemTables.ReadWorkbook(Case($"{folder}/plant.xlsx")).Value.Jobs.Count);
        Assert.Equal(makespan, Value(ToolRun.Of("solve", Case($"{folder}/plant.xlsx"), "--json")), 9);
    }

    [Fact]
    public void Seconds_do_not_pass_for_hours()
    {
        Solve("no-unit", "--start", "2027-03-01").AssertRefused("\"Cycle time\"", "--time-unit");
        Assert.Equal(80, Value(Solve("no-unit", "--start", "2027-03-01", "--time-unit", "s")), 9);
    }

    [Theory]
    [InlineData("ditto-marks", "ditto mark")]
    [InlineData("short-row", "4 cells")]
    public void Shifted_cells_stop_at_their_row(string folder, string words) =>
        Samples.AssertFault(() => ProblemTables.Read(Case($"{folder}/orders.csv"), Case($"{folder}/machines.csv")), "row 3", words);

    [Theory]
    [InlineData("uncalculated-formulas/orders", "\"Duration (h)\"")]
    [InlineData("workbook-corners/strnov", "\"due\"")]
    public void A_workbook_that_was_never_calculated_is_refused(string file, string column) =>
        Samples.AssertFault(() => ProblemTables.ReadWorkbook(Case($"{file}.xlsx"), FromMonday), column, "never calculated");

    [Fact]
    public void A_date_that_shows_only_its_time_is_a_date() =>
        Assert.Equal([(24, 0), (null, 6)], Jobs("date-shown-as-time/orders").Select(job => (job.Due, job.Release)));

    [Theory]
    [InlineData("duetime")]
    [InlineData("settings")]
    [InlineData("shifts")]
    public void A_conditional_format_changes_no_cell(string name)
    {
        string Read(string form) => ProblemFile.ToJson(ProblemTables.ReadWorkbook(Case($"conditional-formats/{name}-{form}.xlsx"), name == "settings" ? null : FromMonday).Value);

        Assert.Equal(Read("plain"), Read("dxf"));
    }

    [Fact]
    public void Bars_inside_cells_do_not_split_the_rows() =>
        Samples.AssertFault(() => ProblemTables.Read(Case("bar-in-cells/orders.csv"), Case("bar-in-cells/machines.csv")), "row 1", "\"cell_code\", \"crew_size\", \"can_make\"");

    [Fact]
    public void The_corners_of_the_format_are_read()
    {
        Assert.Equal(5, Assert.Single(Jobs("workbook-corners/book2")).Duration);
        Assert.Equal(5, Assert.Single(Jobs("workbook-corners/dot")).Duration);
        Assert.Equal(18, Assert.Single(Jobs("workbook-corners/d1904bare")).Due);
        Assert.Equal(["WO-0012", "123-456"], Jobs("workbook-corners/fmtid").Select(job => job.Id));
    }

    [Fact]
    public void A_staffing_matches_in_any_case_and_its_faults_name_the_row()
    {
        string department = Repository.File("docs/examples/workforce.json");
        ToolRun Evaluate(string path) => ToolRun.Of("workforce", department, "--staffing", path, "--json");
        string text = File.ReadAllText(Case("staffing/case.csv"));

        Assert.Equal("mechanical", StaffingTable.ReadFor(WorkforceFile.Read(department), Case("staffing/case.csv")).Value[0].Section);
        Assert.NotEqual("", Evaluate(Case("staffing/case.csv")).Output);
        AssertNoted(Evaluate(Case("staffing/empty.csv")).Error.Split('\n'), "warning", "\"preventiveWorkers\"", "row 2");
        Evaluate(Scratch.Write("s.csv", text.Replace("MECHANICAL", "plumbing", StringComparison.Ordinal))).AssertRefused("row 2, column \"section\"", "plumbing");
        Evaluate(Scratch.Write("s.csv", text.Replace("mechanical,casual", "mechanical,regular", StringComparison.Ordinal))).AssertRefused("row 3", "row 2 has the same");
    }

    private static string Case(string file) => Repository.Case($"faults/{file}");

    private static IReadOnlyList<Job> Jobs(string file) => ProblemTables.ReadWorkbook(Case($"{file}.xlsx"), FromMonday).Value.Jobs;

    private static double Value(ToolRun run) => run.Json.GetProperty("value").GetDouble();

    private static ToolRun Solve(string folder, params string[] options) =>
        ToolRun.Of(["solve", "--jobs", Case($"{folder}/jobs.csv"), "--machines", Case($"{folder}/machines.csv"), "--json", .. options]);
}
