namespace PmScheduling.Tests;

/// <summary>What the reader concludes from cells, where headers alone would mislead it.</summary>
public class CellEvidenceTests : TableTests
{
    private const string OneJob = "id,duration\nX,1\n";

    [Theory]
    [InlineData("Cost centre,Kind\nC-1,Press\nC-2,Lathe\nC-3,Mill\n")]
    [InlineData("Cost centre,Kind\nAnna,Press\nBert,Lathe\n")]
    [InlineData("Cost centre,Kind,Built\nAnna,Mill,1999\nBert,Lathe,2004\nCarl,Machine,2011\nDora,Saw,2012\n")]
    public void A_row_of_data_is_no_header(string machines) => Samples.AssertFault(() => Read(Shop(OneJob, machines)), "row 1", "\"Cost centre\"", "TableOptions.Columns[\"id\"] = HEADER");

    [Theory]
    [InlineData("Plant:,North\nMachine,Kind\nAnna,Press\nBert,Lathe\n")]
    [InlineData("Our presses\nPress\nP-1\nP-2\n")]
    [InlineData("Printed,2026-03-30\nName,Built\nAnna,2001-04-01\nBert,2002-04-01\n")]
    public void A_title_as_wide_as_the_table_is_still_a_title(string machines)
    {
        Imported<Problem> read = Read(Shop(OneJob, machines));

        Assert.Equal((2, 2), (read.Tables[1].HeaderRow, read.Value.Machines.Count));
    }

    [Theory]
    [InlineData("id,Duration (h),Cycle time (s),Qty\nX,10,36,1000\nY,5,18,1000\n", 10, 5)]
    [InlineData("id,Total (h),Cycle time (s),Qty\nX,14,36,1000\nY,9,18,1000\n", 14, 9)]
    [InlineData("id,Duration (h),Cycle time,Qty\nX,10,36,1000\nY,6,18,1000\n", 10, 6)]
    [InlineData("id,Duration (h),Cycle time (s),Qty\nX,11.8,36,1000\nY,5.9,18,1000\nZ,23.5,36,2000\n", 11.8, 5.9)]
    [InlineData("id,Duration (h),Cycle time (s),Qty\nX,2,36,1000\nY,7,18,1000\n", 12, 12)]
    [InlineData("id,Fixed time (h),Cycle time (s),Qty\nX,10,36,1000\nY,5,18,1000\n", 20, 10)]
    [InlineData("id,Duration (h),Cycle time (s),Qty\nX,3,,\nY,,18,1000\n", 3, 5)]
    [InlineData("id,Duration (h),Setup (h),Cycle time (s),Qty\nX,12,2,36,1000\nY,6,1,18,1000\n", 10, 5)]
    [InlineData("id,Hours,Qty,Rate\nX,3,100,45\nY,4,50,45\n", 3, 4)]
    [InlineData("id,Pieces per hour,Pieces ordered\nX,10,200\nY,40,100\n", 20, 2.5)]
    [InlineData("id,Rate (shots/min),Cavities,Qty\nX,2,4,960\nY,1,,90\n", 2, 1.5)]
    public void A_unit_time_adds_to_a_duration_unless_that_was_worked_out_from_it(string jobs, double first, double second) =>
        Assert.Equal([first, second], Read(Shop(jobs)).Value.Jobs.Take(2).Select(job => Math.Round(job.Duration, 9)));

    [Theory]
    [InlineData("id,duration,Priority\nX,1,1\nY,1,2\n", "\"Priority\"", "Columns[\"weight\"] = ")]
    [InlineData("id,duration,Finish date\nX,1,2026-04-01\nY,1,2026-04-02\n", "\"Finish date\"", "Columns[\"due\"] = ")]
    [InlineData("id,duration,Last run on\nX,1,A\nY,1,B\n", "\"Last run on\"", "Columns[\"machines\"] = ")]
    [InlineData("id,duration,Machine type\nX,1,mill\nY,1,saw\n", "\"mill\"", "group")]
    [InlineData("id,duration,release,due\nX,1,0,9\nY,2,3\n", "row 3", "fewer cells")]
    [InlineData("id,name,duration\nX,\"12 pipe,4\nY,pipe 3\",5\nZ,z,1\n", "row 2", "look like a row")]
    [InlineData("id,Duration (h),Cycle time (s),Qty\nX,30,36,1000\nY,7,18,1000\n", "is added", "Assumptions[\"duration\"] = \"total\"")]
    public void Doubt_is_a_warning_and_the_reading_goes_on(string jobs, string place, string words)
    {
        Imported<Problem> read = Read(Shop(jobs));

        Assert.Equal(2, read.Value.Jobs.Count);
        AssertNoted(read.Warnings, place, words);
        Assert.Subset(read.Notes.ToHashSet(), read.Warnings.ToHashSet());
    }

    [Fact]
    public void A_column_that_changes_nothing_is_no_warning() => Assert.Empty(Read(Shop("id,duration,Customer,State\nX,1,Acme,TX\nY,1,Acme,OK\n")).Warnings);

    [Fact]
    public void A_speed_that_is_no_factor_is_not_read()
    {
        Imported<Problem> read = Read(Shop(OneJob, "id,Speed\nA,1200\nB,900\n"));

        Assert.All(read.Value.Machines, machine => Assert.Equal(1, machine.Speed));
        AssertNoted(read.Warnings, "\"Speed\"", "not read");
    }

    [Fact]
    public void Dates_under_an_unusual_header_are_due_dates() =>
        Assert.Equal(18, Read(Shop("id,duration,Customer requested on\nX,1,2026-03-31\n"), FromMonday).Value.Jobs[0].Due);

    [Fact]
    public void A_ditto_mark_that_is_a_cell_of_its_own_repeats_the_cell_above() =>
        Assert.Equal(["Lid", "Lid", "Lid"], Read(Shop("id,name,duration\nX,Lid,1\nY,\"\"\"\",2\nZ,〃,3\n")).Value.Jobs.Select(job => job.Name));

    [Fact]
    public void A_long_backlog_in_hours_is_not_taken_for_another_unit()
    {
        string backlog = string.Concat(Enumerable.Range(1, 2000).Select(number => $"J{number},6,2026-04-01\n"));

        Assert.Empty(Read(Shop("id,duration,due\n" + backlog), FromMonday).Warnings);
    }

    [Fact]
    public void Only_the_columns_that_are_read_stay_in_memory()
    {
        string others = string.Concat(Enumerable.Range(1, 300).Select(number => $",note{number}"));
        string jobs = Scratch.Write("wide.csv", $"id,duration{others}\n" + string.Concat(Enumerable.Range(1, 8000).Select(number => $"J{number},2{others}\n")));

        // Whole rows would need about 150 MB.
        using var process = System.Diagnostics.Process.Start(new System.Diagnostics.ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Cli.Tool).Assembly.Location, "check", "--jobs", jobs, "--machines", Machines])
        {
            Environment = { ["DOTNET_GCHeapHardLimit"] = "6000000" },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

        Assert.Contains("8,000 jobs", process.StandardOutput.ReadToEnd(), StringComparison.Ordinal);
    }
}
