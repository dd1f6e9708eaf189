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
    [InlineData("steps-as-alternatives", 22, "--assume", "routing-rows=steps")]
    [InlineData("wrong-cause", 304)]
    [InlineData("efficiency-as-factor", 20, "--column", "speed=Efficiency")]
    [InlineData("limit-ignored-in-a-note", 52)]
    [InlineData("link-sheet-unread", 20)]
    [InlineData("done-quantity-ignored", 12.5)]
    [InlineData("qty-done", 2 + (100 / 60.0))]
    [InlineData("inactive-rows-used", 30)]
    [InlineData("only-order-as-header", 20)]
    [InlineData("part-cycles", 3)]
    [InlineData("common-headers", 2)]
    [InlineData("material-date-ignored", 215)]
    [InlineData("due-today", 0, "--assume", "due=end-of-day", "--objective", "total-tardiness")]
    public void An_export_gives_the_right_value_without_a_warning(string folder, double value, params string[] options)
    {
        ToolRun run = SolveAll(folder, options);

        Assert.Equal(value, Value(run), 9);
        Assert.DoesNotContain("warning:", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("steps-as-alternatives", 4, "--assume routing-rows=steps")]
    [InlineData("pm-interval-unused", 400, "add a column pmTime")]
    [InlineData("efficiency-as-factor", 17, "--column speed=")]
    [InlineData("repeated-operation-rows", 6, "--assume repeated-rows=each", "--column", "order=Ref")]
    [InlineData("rule-not-modelled", 6, "this rule is not kept")]
    [InlineData("due-today", 8, "--assume due=end-of-day", "--objective", "total-tardiness")]
    public void A_doubt_gets_a_warning_that_says_what_settles_it(string folder, double value, string words, params string[] options)
    {
        ToolRun run = SolveAll(folder, options);

        Assert.Equal(value, Value(run), 9);
        AssertNoted(run.Error.Split('\n'), "warning:", words);
    }

    [Fact]
    public void A_length_beside_a_width_is_no_duration() => SolveAll("wrong-column-by-name").AssertRefused("no column for the duration");

    [Fact]
    public void Stock_headers_give_the_orders_their_ids_and_what_is_left_of_them()
    {
        Assert.Equal(["880101", "880102"], ProblemTables.Read(Case("common-headers/orders.csv"), Case("common-headers/machines.csv")).Value.Jobs.Select(job => job.Id));
        Assert.Equal(100, ProblemTables.Read(Case("qty-done/remaining.csv"), Case("qty-done/machines.csv"), FromMonday).Value.Jobs[0].Quantity);
    }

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

    // Each file is named after its table.
    private static ToolRun SolveAll(string folder, params string[] options)
    {
        static string[] Arguments(string path) => Path.GetFileNameWithoutExtension(path) switch { "plant" => [path], "orders" => ["--jobs", path], "remaining" => [], var table => [$"--{table}", path] };

        return ToolRun.Of(["solve", .. Directory.GetFiles(Case(folder)).SelectMany(Arguments), "--start", "2027-03-01T06:00", "--json", .. options]);
    }

    private static ToolRun Solve(string folder, params string[] options) =>
        ToolRun.Of(["solve", "--jobs", Case($"{folder}/jobs.csv"), "--machines", Case($"{folder}/machines.csv"), "--json", .. options]);
}
