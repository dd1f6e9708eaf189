namespace PmScheduling.Tests;

public class TableInputTests : TableTests
{
    [Fact]
    public void Options_settle_a_table_and_notes_stay_off_the_json()
    {
        ToolRun run = Solve(
            "Ref;Load;From;Customer\nA;1,500;01/04/2026;Acme\n",
            "--column", "duration=Load", "--column", "release=from", "--decimal", "point", "--time-unit", "min", "--date-order", "dmy", "--start", "2026-03-31", "--json");

        Assert.Equal(24 + 25, run.Json.GetProperty("value").GetDouble());
        Assert.Contains("ignored column \"Customer\"", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_start_puts_dates_in_the_output_of_tables_and_of_json()
    {
        string problem = Scratch.Write("problem.json", """{ "machines": [{ "id": "M" }], "jobs": [{ "id": "A", "duration": 30 }] }""");

        Assert.Contains("2026-03-31 12:00", Solve("id,duration\nA,30\n", "--start", "30 Mar 2026 6:00").Output, StringComparison.Ordinal);
        Assert.Contains("2026-03-31 12:00", ToolRun.Of("solve", problem, "--time-limit", "0", "--start", "2026-03-30T06:00").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--column", "colour=id", "no such field")]
    [InlineData("--column", "due=Termin", "\"duration\"")]
    [InlineData("--column", "duration", "FIELD=HEADER")]
    [InlineData("--decimal", "both", "point, comma")]
    [InlineData("--start", "03/04/2026", "--date-order")]
    [InlineData("--start", "soon", "not a date")]
    [InlineData("--encoding", "morse", "unknown")]
    public void A_bad_option_is_named(string option, string value, string words) => Solve("id,duration\nA,1\n", option, value).AssertRefused(option, words);

    [Fact]
    public void One_table_is_not_enough()
    {
        ToolRun.Of("solve", Machines).AssertRefused("--jobs FILE --machines FILE");
        ToolRun.Of("solve", "--machines", Machines).AssertRefused("--jobs FILE");
    }

    private ToolRun Solve(string jobs, params string[] options) =>
        ToolRun.Of(["solve", "--jobs", Scratch.Write("jobs.csv", jobs), "--machines", Machines, "--time-limit", "0", .. options]);
}
