namespace PmScheduling.Tests;

/// <summary>Shifts and closures. Time 0 is Monday at 06:00.</summary>
public class ShiftTableTests : TableTests
{
    private const string LongJob = "id,duration\nX,90\n";
    private const string TwoShifts = "days,from,to\nMon-Fri,06:00,22:00\n";

    [Theory]
    [InlineData("Mon-Fri 06:00-22:00", "MoTuWeThFr 06:00 22:00")]
    [InlineData("mon to wed 6-14; Sat, Sun 0730-24:00", "MoTuWe 06:00 14:00|SaSu 07:30 00:00")]
    [InlineData("Fri-Mon 10pm - 6.30am", "FrSaSuMo 22:00 06:30")]
    [InlineData("Di, Do 06:00-12:00, 13:00-17:00", "TuTh 06:00 12:00|TuTh 13:00 17:00")]
    [InlineData("8-16", "MoTuWeThFrSaSu 08:00 16:00")]
    public void Shifts_read_as_people_write_them(string text, string expected) => Assert.Equal(
        expected,
        string.Join('|', ShiftTable.Parse(text).Select(shift => FormattableString.Invariant($"{string.Concat(shift.Days.Select(day => $"{day}"[..2]))} {shift.From:HH:mm} {shift.To:HH:mm}"))));

    [Theory]
    [InlineData("Mon-Fri")]
    [InlineData("Mon-Fry 06:00-22:00")]
    [InlineData("Mon-Fri 06:00-25:00")]
    [InlineData("Mon-Fri 06:00-22:00 and Sat")]
    public void Other_text_is_refused(string text) => Samples.AssertFault(() => ShiftTable.Parse(text), text, "Mon-Fri 06:00-22:00");

    [Fact]
    public void A_table_without_shifts_gets_a_warning() =>
        Assert.Contains(Read(Shop(LongJob, "id\nA\n") with { Shifts = Csv("shifts", "days,from,to\n") }, FromMonday).Warnings, warning => warning.Contains("closes no machine", StringComparison.Ordinal));

    [Theory]
    [InlineData(TwoShifts, null, 178)]
    [InlineData("calendar,days,from,to\nworks,1-5,6,14\nworks,weekdays,14:00,22:00\n", null, 178)]
    [InlineData(TwoShifts + "2026-04-04,06:00,18:00\n", null, 130)]
    [InlineData(TwoShifts, "date\n2026-03-31\n", 202)]
    [InlineData(TwoShifts, "from,to\n2026-03-31,2026-04-01\n", 226)]
    [InlineData(TwoShifts, "from,to\n2026-03-31 00:00,2026-04-01 00:00\n", 202)]
    [InlineData(TwoShifts, "from,to,calendar\n2026-03-31 08:00,10:00,Plant\n", 180)]
    [InlineData(null, "from,to,machine\n10,15,A\n", 95)]
    [InlineData(null, "from,to\n10,15\n", 95)]
    public void A_job_pauses_over_closed_time(string? shifts, string? closures, double end)
    {
        ProblemFiles files = Shop(LongJob, "id\nA\n") with { Shifts = shifts is null ? null : Csv("shifts", shifts), Closures = closures is null ? null : Csv("closures", closures) };

        Assert.Equal(end, Scheduler.Solve(Read(files, FromMonday).Value, Samples.FirstPlan).Plan.Value, 9);
    }

    [Fact]
    public void A_machine_names_its_calendar_or_spells_it_out_or_has_the_plants()
    {
        ProblemFiles files = Shop(LongJob, "id,calendar\nA,Nights\nB,Sat 8-12\nC,\nD,\n") with { Shifts = Csv("shifts", "calendar,days,from,to\nnights,daily,22,6\n,Mon,6,14\nD,Tue,6,14\n") };

        Assert.Equal(["nights", "Sat 8-12", "plant", "D"], Read(files, FromMonday).Value.Machines.Select(machine => machine.Calendar));
    }

    [Theory]
    [InlineData("id,calendar\nA,nights\n", TwoShifts, "unknown calendar \"nights\"")]
    [InlineData("id\nA\n", "days,from,to\nMonday till late,6,14\n", "row 2, column \"days\"")]
    [InlineData("id\nA\n", "days,from,to\nMon,early,14\n", "time of day")]
    [InlineData("id\nA\n", "calendar,days,from,to\nearly,Mon,6,14\nlate,Mon,14,22\n", "no machine names one")]
    public void Bad_shifts_are_named(string machines, string shifts, string words) =>
        Samples.AssertFault(() => Read(Shop(LongJob, machines) with { Shifts = Csv("shifts", shifts) }, FromMonday), words);

    [Theory]
    [InlineData("from,to\n2026-04-02,2026-04-01\n", "ends before it begins")]
    [InlineData("from,to\n10,\n", "to is empty")]
    [InlineData("from,to,calendar\n10,12,nights\n", "unknown calendar")]
    [InlineData("from,to,machine\n10,12,Q\n", "unknown machine")]
    public void A_bad_closure_is_named(string closures, string words) =>
        Samples.AssertFault(() => Read(Shop(LongJob) with { Closures = Csv("closures", closures) }, FromMonday), "closures.csv, row 2", words);

    [Fact]
    public void The_option_takes_hours_or_a_file_for_tables_and_for_json()
    {
        string json = Scratch.Write("p.json", """{ "machines": [{ "id": "A" }], "jobs": [{ "id": "X", "duration": 90 }] }""");
        string[][] inputs = [[json], ["--jobs", Scratch.Write("jobs.csv", LongJob), "--machines", Machines]];
        foreach ((string[] input, string shifts) in inputs.SelectMany(_ => (string[])["Mon-Fri 06:00-22:00", Scratch.Write("shifts.csv", TwoShifts)], (input, shifts) => (input, shifts)))
        {
            string[] solve = ["solve", .. input, "--shifts", shifts, "--time-limit", "0", "--json"];

            Assert.Equal(178, ToolRun.Of([.. solve, "--start", "2026-03-30T06:00"]).Json.GetProperty("value").GetDouble(), 9);
            ToolRun.Of(solve).AssertRefused("--start");
        }
    }

    [Fact]
    public void New_shifts_keep_the_holidays_and_the_crews_hours()
    {
        ProblemFiles files = Shop(LongJob, "id,calendar\nA,days\n") with
        {
            Shifts = Csv("shifts", "calendar,days,from,to\ndays,Mon-Fri,8,16\n"),
            Closures = Csv("closures", "date\n2026-03-31\n"),
            Crews = Csv("crews", "id,calendar\nfitters,days\n"),
        };
        Problem before = Read(files, FromMonday).Value;

        Problem after = ShiftTable.Apply(before, ShiftTable.Parse("Mon-Fri 06:00-22:00"));

        Assert.Equal(202, Scheduler.Solve(after, Samples.FirstPlan).Plan.Value, 9);
        Assert.Contains(before.Calendars[0], after.Calendars);
    }
}
