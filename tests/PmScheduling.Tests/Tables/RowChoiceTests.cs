namespace PmScheduling.Tests;

/// <summary>Statuses, filters and machine groups.</summary>
public class RowChoiceTests : TableTests
{
    private const string Plants = "id,duration,Plant,Status\nX,1,North,10\nY,2,South,10\nZ,3,north,90\n";

    [Theory]
    [InlineData("Status", "Open", "CANCELED")]
    [InlineData("Order status", "", "90 - Closed")]
    [InlineData("System status", "REL PRT", "REL PRT TECO")]
    [InlineData("Estado", "Pendiente", "Terminado")]
    [InlineData("Status", "In progress", "On hold")]
    [InlineData("Cancelled", "no", "yes")]
    [InlineData("Done", "", "x")]
    [InlineData("Active", "1", "0")]
    public void A_status_leaves_orders_out(string header, string kept, string dropped)
    {
        Imported<Problem> read = Read(Shop($"id,duration,{header}\nX,1,{kept}\nY,2,{dropped}\n"));

        AssertDurations(read, 1);
        Assert.Equal([3], Assert.Single(read.Tables[0].Skipped).Rows);
    }

    [Fact]
    public void A_plants_own_words_are_kept_with_a_warning_until_they_are_mapped()
    {
        AssertNoted(Read(Shop(Plants)).Warnings, "\"10\", \"90\"", "TableOptions.StatusWords");
        AssertDurations(Read(Shop(Plants)), 1, 2, 3);
        Assert.Equal(2, Check("--status", "use=10", "--status", "skip=80,90"));
    }

    [Fact]
    public void A_list_in_which_nothing_is_left_is_refused()
    {
        ProblemFiles history = Shop("id,duration,status\nX,1,Completed\n");

        Samples.AssertFault(() => Read(history), "every row", "TableOptions.StatusWords[\"Completed\"] = true");
        AssertDurations(Read(history, new TableOptions { StatusWords = new Dictionary<string, bool> { ["completed"] = true } }), 1);
    }

    [Theory]
    [InlineData(2, "Plant=NORTH")]
    [InlineData(1, "jobs.Plant!=North")]
    [InlineData(3, "Plant=North,South")]
    public void A_filter_picks_rows(int jobs, string filter) => Assert.Equal(jobs, Check("--where", filter));

    [Theory]
    [InlineData("--where", "Site=North", "no table has that header")]
    [InlineData("--where", "Plant=West", "\"South\"")]
    [InlineData("--status", "gone=90", "skip=WORD")]
    public void A_filter_that_cannot_be_meant_is_refused(string option, string value, string words) => Run(option, value).AssertRefused(option, words);

    [Fact]
    public void A_machine_that_is_down_drops_out_of_its_group_unless_it_will_be_ready()
    {
        const string Mills = "Machine,Work centre,Status,Ready\nA,mill,down,\nB,mill,ok,\nC,mill,in repair,8\nD,oven,idle,\n";

        Problem problem = Read(Shop("id,duration,Work centre\nX,1,Mill\nY,1,A; D\n", Mills)).Value;

        Assert.Equal(["B", "C", "D"], problem.Machines.Select(machine => machine.Id));
        Assert.Equal(["B C", "D"], problem.Jobs.Select(job => string.Join(' ', job.AllowedMachines!)));
        Samples.AssertFault(() => Read(Shop("id,duration,machine\nX,1,A\n", Mills)), "row 2", "\"A\"", "left out");
    }

    [Fact]
    public void The_machine_tables_own_header_ties_an_order()
    {
        var options = new TableOptions { Columns = new Dictionary<string, string> { ["machines.id"] = "Loom" } };

        Assert.Equal(["2"], Read(Shop("id,duration,Loom\nX,1,2\n", "Loom\n1\n2\n"), options).Value.Jobs[0].AllowedMachines!);
        Assert.Null(Read(Shop("id,duration,Line\nX,1,2\n", "Machine\n1\n2\n")).Value.Jobs[0].AllowedMachines);
    }

    [Fact]
    public void A_work_centre_that_repeats_is_a_group_but_a_machine_that_does_is_a_fault()
    {
        Assert.Equal(["A", "B"], Read(Shop("id,duration,Work centre\nX,1,mill\n", "Work centre,Name\nmill,A\nmill,B\noven,C\n")).Value.Jobs[0].AllowedMachines!);
        Samples.AssertFault(() => Read(Shop("id,duration\nX,1\n", "No,Machine\n1,A\n2,A\n")), "row 3", "duplicate id");
    }

    private ToolRun Run(params string[] options) => ToolRun.Of(["solve", "--jobs", Scratch.Write("jobs.csv", Plants), "--machines", Machines, "--time-limit", "0", "--json", .. options]);

    private int Check(params string[] options) => Run(options).Json.GetProperty("machines").EnumerateArray().Sum(machine => machine.GetProperty("steps").GetArrayLength());
}
