using System.Text.Json;
using PmScheduling.Fitting;

namespace PmScheduling.Tests;

/// <summary>Logs and life data in the forms that real exports have: read right, or refused, or read with a warning.</summary>
public class FailureTableTests : TableTests
{
    [Theory]
    [InlineData("status-log/log.csv", "shape=4.4006 scale=1112.65 age=1440", "--until", "2026-04-30")]
    [InlineData("late-entry/lives.csv", "shape=1.6359 scale=28.687")]
    [InlineData("censoring/lives.csv", "shape=0.788 scale=2746.4")]
    [InlineData("minutes-log/log.csv", "shape=2.2963 pmTime=2 repairTime=1")]
    [InlineData("record-number/log.csv", "shape=2.2537 scale=671.25")]
    [InlineData("decimal-flags/lives.csv", "shape=2.1217 scale=60.080")]
    [InlineData("date-header/log.csv", "shape=1.7789 scale=543.57")]
    [InlineData("row-as-header-log/log.csv", "failures=3 age=1776")]
    public void An_export_gives_its_known_answer(string file, string figures, params string[] options)
    {
        var run = ToolRun.Of(["fit", Repository.Case($"faults/{file}"), "--json", .. options]);

        Assert.DoesNotContain("warning:", run.Error, StringComparison.Ordinal);
        JsonElement fit = Assert.Single(run.Json.GetProperty("fits").EnumerateArray());
        Assert.All(figures.Split(' ').Select(figure => figure.Split('=')), figure =>
            Assert.Equal(JsonSerializer.Deserialize<double>(figure[1]), fit.GetProperty(figure[0]).GetDouble(), figure[1].Split('.') is [_, var decimals] ? decimals.Length : 6));
    }

    [Fact]
    public void A_header_may_begin_with_its_word_for_id()
    {
        FitReport report = Fitter.Fit(FailureTables.Read(Repository.Case("faults/log-machine-column/log.csv")).Value, new FitOptions { Pool = true });

        Assert.Equal([("B1", 1.063), ("B2", 1.063)], report.Fits.Select(fit => (fit.Machine, Math.Round(fit.Shape!.Value, 3))));
    }

    [Theory]
    [InlineData("time,censoring\n5,F\n9,S\n9,S\n9,S\n")]
    [InlineData("time,censor\n5,0\n9,1\n9,1\n9,1\n")]
    [InlineData("time,cens\n5,1\n9,0\n9,0\n9,0\n")]
    [InlineData("time,failed\n5,T\n9,F\n9,F\n9,F\n")]
    [InlineData("time;event\n5;1,000\n9;0,000\n9;0,000\n9;0,000\n")]
    [InlineData("time,How it ended\n5,Failed\n9,Run-out\n9,Suspended\n9,Running\n")]
    [InlineData("time,Type,Status\n5,ball,1\n9,ball,0\n9,roller,0\n9,ball,0\n")]
    [InlineData("Entry,time,dead\n1,5,yes\n2,9,no\n3,9,no\n4,9,no\n")]
    [InlineData("left,right\n5,5\n9,Inf\n9,\n9,NA\n")]
    public void Survivors_are_known_by_any_usual_mark(string table) =>
        Assert.Equal(["5", "9+", "9+", "9+"], Read(table).Value.Lifetimes.Select(Spell));

    [Theory]
    [InlineData("lower,upper\n,4\n4,8\n8,\n", "0..4 4..8 8+")]
    [InlineData("Start,End,Frequency\n*,4,1\n4,8,1\n8,*,1\n", "0..4 4..8 8+")]
    [InlineData("Last inspected,State F or S,State end time\n0,F,4\n4,F,8\n8,S,8\n", "0..4 4..8 8+")]
    [InlineData("time,censoring\n4,left\n6,exact\n8,right\n", "0..4 6 8+")]
    [InlineData("start,stop,event\n0,4,1\n3,8,0\n", "4 3>8+")]
    [InlineData("entry,time (days),event\n1,2,1\n", "24>48")]
    public void Intervals_and_late_entry_are_read(string table, string lives) => Assert.Equal(lives.Split(' '), Read(table).Value.Lifetimes.Select(Spell));

    [Theory]
    [InlineData("minutes-log/log.csv", @"Downtime +│ duration +│ minutes", @"PMs +3, lasting 2\.00 h")]
    [InlineData("status-log/log.csv", @"row 3\b.*Cancelled", @"failures +6\b")]
    [InlineData("late-entry/lives.csv", @"entry +│ entry", @"entered late +[1-9]")]
    public void Check_shows_the_reading(string file, params string[] patterns)
    {
        var run = ToolRun.Of("check", Repository.Case($"faults/{file}"));

        Assert.All(patterns, pattern => Assert.Matches(pattern, run.Output));
        Assert.Equal(run.Output, ToolRun.Of("check", "--log", Repository.Case($"faults/{file}")).Output);
    }

    [Fact]
    public void Own_codes_can_mark_survivors()
    {
        var run = ToolRun.Of("fit", Scratch.Write("t.csv", "time,status\n5,2\n7,1\n9,1\n"), "--event", "failure=2", "--event", "censored=1", "--json");

        Assert.Equal(2, run.Json.GetProperty("fits")[0].GetProperty("censored").GetInt32());
    }

    [Theory]
    [InlineData("status", "Closed", "Open", "Open", "Cancelled")]
    [InlineData("System status", "REL TECO", "CRTD", "REL", "DLFL")]
    [InlineData("Cancelled", "no", "yes", "no", "yes")]
    public void A_pm_counts_once_done_and_a_failure_unless_cancelled(string header, string done, string undone, string unrepaired, string cancelled)
    {
        string log = $"machine,time,type,{header}\nA,1,PM,{done}\nA,,PM,{undone}\nA,3,CM,{unrepaired}\nA,4,CM,{cancelled}\n";

        Assert.Equal([1, 3], Read(log).Value.Events.Select(entry => entry.Time));
    }

    [Theory]
    [InlineData("ID,Asset tag,Logged on,Type\n1,A,2026-01-05,PM\n2,B,2026-01-06,CM\n3,A,2026-01-07,CM\n")]
    [InlineData("Machine,Completed,Type,Activity\nA,2026-01-05,Pump,PM\nB,2026-01-06,Fan,CM\nA,2026-01-07,Pump,CM\n")]
    [InlineData("Machine,Date,Status,WO type\nA,2026-01-05,Closed,PM\nB,2026-01-06,Open,CM\nA,2026-01-07,Closed,CM\nA,2026-01-08,Open,PM\n")]
    public void A_log_s_columns_are_judged_by_their_cells(string log) => Assert.Equal(
        [("A", 5, EventKind.Pm), ("B", 6, EventKind.Failure), ("A", 7, EventKind.Failure)],
        Read(log).Value.Events.Select(entry => (entry.Machine, entry.Date!.Value.Day, entry.Kind)));

    [Theory]
    [InlineData("7200", "1800", 2)]
    [InlineData("121", "29", 121.0 / 60)]
    [InlineData("6", "1.5", 6)]
    public void The_dates_show_the_unit_of_the_durations(string first, string second, double hours)
    {
        string log = $"start,end,downtime,type\n2026-01-05 06:00,2026-01-05 08:00,{first},PM\n2026-01-19 09:00,2026-01-19 09:30,{second},CM\n";

        Assert.Equal(hours, Read(log).Value.Events[0].Duration!.Value, 9);
    }

    [Fact]
    public void A_finish_may_be_an_excel_date() =>
        Assert.Equal(2, Read("start,end,downtime,type\n46027.25,46027.333333,120,PM\n").Value.Events[0].Duration);

    [Theory]
    [InlineData("start,end\n1,4\n3,8\n", "Columns[\"lastSeenWorking\"] = \"start\"", "Columns[\"entry\"] = \"start\"")]
    [InlineData("time,event,entry\n5,1,2019\n", "row 2", "Columns[\"entry\"] = ")]
    [InlineData("lower,upper\n5,4\n", "row 2", "last seen working at 5")]
    [InlineData("time,censoring\n5,interval\n", "row 2", "Columns[\"lastSeenWorking\"] = ")]
    [InlineData("time,failed,censored\n5,1,1\n", "row 2", "both failed and censored")]
    [InlineData("ID,Where,time,event\n1,saw,5,pm\n2,mill,6,pm\n3,saw,7,cm\n4,mill,8,cm\n", "never repeats", "Columns[\"machine\"] = \"Where\"")]
    [InlineData("start,end,downtime,type\n2026-01-05 06:00,2026-01-05 08:00,80,PM\n", "row 2", "cannot be hours", "TableOptions.TimeUnit")]
    [InlineData("Logged on,Hours,type\n2026-01-05,4,PM\n2026-01-09,2,CM\n", "Columns[\"duration\"] = HEADER")]
    [InlineData("date,meter,type\n2026-01-05,90,PM\n2026-01-09,20,CM\n2026-01-15,95,PM\n2026-01-19,30,CM\n", "row 3", "no running hour meter")]
    public void Evidence_of_a_wrong_answer_stops_the_reading(string table, params string[] words) => Samples.AssertFault(() => Read(table), words);

    [Theory]
    [InlineData("time,censor\n5,1\n7,0\n9,1\n", "1 is taken for a unit that still worked", "Columns[\"failed\"] = \"censor\"")]
    [InlineData("time,failed\n5,0\n9,1\n9,1\n9,1\n", "suggest the reverse")]
    [InlineData("time,flag\n5,1\n7,0\n", "every unit counts as failed", "Columns[\"censored\"] = \"flag\"")]
    [InlineData("start,time,event\n1,5,1\n4,7,0\n", "Columns[\"entry\"] = \"start\"")]
    [InlineData("id,time,event\na,5,1\na,9,0\nb,8,0\nc,2,1\nc,7,0\n", "EventWords[\"1\"] = EventKind.Failure and TableOptions.EventWords[\"0\"] = EventKind.End")]
    [InlineData("machine,time,event,status\nA,5,pm,Z7\n", "\"Z7\" is not known")]
    [InlineData("Where,time,event\nsaw,5,pm\nmill,6,pm\nsaw,7,cm\nmill,8,cm\n", "Columns[\"machine\"] = \"Where\"")]
    [InlineData("date,downtime,type\n2026-01-05,240,PM\n2026-01-09,180,CM\n2026-01-12,60,CM\n", "TimeUnit = TimeSpan.FromMinutes(1)")]
    [InlineData("date,meter,type\n2026-01-05,90,PM\n2026-01-09,20,CM\n2026-01-15,95,PM\n", "below that of an earlier date in row 3")]
    [InlineData("machine,time,event\nCNC-1,5,pm\nCNC 1,7,cm\nCNC-1,9,cm\n", "\"CNC 1\" in row 3 and \"CNC-1\" are read as two")]
    public void Doubt_gets_a_warning(string table, params string[] words) => AssertNoted(Read(table).Warnings, words);

    private static string Spell(Lifetime life) => FormattableString.Invariant(
        $"{(life.Entry > 0 ? $"{life.Entry}>" : "")}{(life.LastSeenWorking < life.Time ? $"{life.LastSeenWorking}.." : "")}{life.Time}{(life.Failed ? "" : "+")}");

    private Imported<FailureData> Read(string table) => FailureTables.Read(Scratch.Write("table.csv", table));
}
