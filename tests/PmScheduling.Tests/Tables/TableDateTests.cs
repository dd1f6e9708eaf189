namespace PmScheduling.Tests;

public class TableDateTests : TableTests
{
    [Theory]
    [InlineData("2026-03-31", 18)]
    [InlineData("2026-03-31T14:30:00", 32.5)]
    [InlineData("2026/3/31 14:30", 32.5)]
    [InlineData("31/03/2026 14:30", 32.5)]
    [InlineData("3/31/26 2:30 PM", 32.5)]
    [InlineData("01.04.2026", 42)]
    [InlineData("31-Mar-26", 18)]
    [InlineData("Tuesday, March 31st, 2026", 18)]
    [InlineData("1 de abril de 2026", 42)]
    [InlineData("20260331", 18)]
    [InlineData("46112.5", 30)]
    [InlineData("48", 48)]
    public void A_date_counts_in_hours_from_the_start(string date, double hours) =>
        Assert.Equal(hours, ReadJobs($"id;duration;due\nA;1;{date}\n", FromMonday).Value.Jobs[0].Due);

    [Theory]
    [InlineData("id,duration,due\nA,1,03/04/2026\n", "TableOptions.DateOrder")]
    [InlineData("id,duration,due\nA,1,31/02/2026\n", "or a date")]
    [InlineData("id,duration,due\nA,1,60000\n", "TableOptions.TimeUnit = TimeSpan.FromHours(1)")]
    [InlineData("id,duration,due\nA,1,14:00\n", "time of day")]
    public void A_date_in_doubt_is_refused(string text, string fix) =>
        Samples.AssertFault(() => ReadJobs(text, FromMonday), "jobs.csv, row 2, column \"due\"", fix);

    [Fact]
    public void Dates_need_a_start() => Samples.AssertFault(() => ReadJobs("id,duration,due\nA,1,2026-04-01\nB,1,2026-04-02\n"), "row 2", "TableOptions.Start");

    [Theory]
    [InlineData("id,duration,due\nA,1,03/04/2026\n", DateOrder.DayFirst)]
    [InlineData("id,duration,due\nA,1,04/03/2026\n", DateOrder.MonthFirst)]
    [InlineData("id,duration,due\nA,1,03/04/2026\nB,1,13/04/2026\n", null)]
    [InlineData("id,duration,due,release\nA,1,04/03/2026,03/31/2026\n", null)]
    [InlineData("id,duration,due (d/m/y)\nA,1,3/4/26\nB,1,13/4/26\n", null)]
    [InlineData("id,duration,Due (dd/mm/yyyy)\nA,1,03/04/2026\n", null)]
    public void The_option_another_date_or_the_header_settles_the_order(string text, DateOrder? order) =>
        Assert.Equal(90, ReadJobs(text, FromMonday with { DateOrder = order }).Value.Jobs[0].Due);

    [Fact]
    public void A_time_of_day_may_have_its_own_column() =>
        Assert.Equal(32, ReadJobs("id,duration,Due date,Due time\nA,1,2026-03-31,14:00\n", FromMonday).Value.Jobs[0].Due);

    [Fact]
    public void A_job_that_was_due_before_the_start_is_overdue() => Assert.Equal(-30, ReadJobs("id,duration,due\nA,1,2026-03-29\n", FromMonday).Value.Jobs[0].Due);

    [Fact]
    public void A_release_before_the_start_counts_as_the_start()
    {
        Imported<Problem> read = ReadJobs("id,duration,release\nA,1,2026-03-01\n", FromMonday);

        Assert.Equal(0, read.Value.Jobs[0].Release);
        AssertNoted(read.Notes, "row 2", "before the start");
    }
}
