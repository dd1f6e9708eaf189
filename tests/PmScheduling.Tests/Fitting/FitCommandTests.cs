using System.Text.Json;
using PmScheduling.Fitting;

namespace PmScheduling.Tests;

public class FitCommandTests : TableTests
{
    // Two cycles of 100 hours, with failures at the ages 50, 80 and 90, which gives Crow's closed form.
    private const string Log = "machine,time,event,duration\nA,50,failure,2\nA,80,failure,4\nA,100,pm,1\nA,190,failure,6\nA,200,end,\n";
    private static readonly double Shape = 3 / Math.Log(1e6 / (50 * 80 * 90));

    [Theory]
    [InlineData(Log)]
    [InlineData("Asset;Hour meter;Type;Downtime (min)\na;200;Today;\nA;190,0;Breakdown;360\nA;100;Service;60\nA;80;REPAIR;240\nA;50;Corrective;120\n")]
    [InlineData("machine,time,event,duration\nA,50,ZB,2\nA,80,ZC,4\nA,90,look,1\nA,100,ZP,1\nA,190,ZB,6\nA,200,end,\n", "--event", "failure=ZB,ZC", "--event", "pm=ZP", "--event", "ignore=look")]
    [InlineData(
        "machine,time,event,duration\nA,2026-01-03 02:00,failure,2\nA,2026-01-04 10:00,failure,4\nA,2026-01-05 10:00,pm,1\nA,2026-01-09 05:00,failure,6\n",
        "--start", "2026-01-01", "--until", "2026-01-09 21:00")]
    [InlineData(
        "Machine,Date,Time,Event,End time\nA,2026-01-01,0:00,new,\nA,2026-01-03,2:00,failure,4:00\nA,2026-01-04,10:00,failure,14:00\nA,2026-01-05,10:00,pm,11:00\n"
        + "A,2026-01-09,5:00,failure,11:00\nA,2026-01-09,21:00,end,\n")]
    [InlineData(
        "Machine,Started,Finished,Event\nA,2025-12-31 23:00,2026-01-01 00:00,pm\nA,2026-01-03 02:00,2026-01-03 04:00,failure\nA,2026-01-04 10:00,2026-01-04 14:00,failure\n"
        + "A,2026-01-05 10:00,2026-01-05 11:00,pm\nA,2026-01-09 05:00,2026-01-09 11:00,failure\nA,2026-01-09 21:00,,end\n")]
    [InlineData(
        "machine,time,event,duration\nA,46023,start,\nA,46025.083333,failure,2\nA,46026.416667,failure,4\nA,46027.416667,pm,1\nA,46031.208333,failure,6\nA,46031.875,end,\n",
        "--column", "date=time")]
    public void One_history_gives_one_fit_however_it_is_logged(string log, params string[] options)
    {
        JsonElement fit = OnlyFit(Fit(log, [.. options, "--json"]));

        Assert.Equal(Shape, fit.GetProperty("shape").GetDouble(), 1e-8);
        Assert.Equal(100 / Math.Pow(1.5, 1 / Shape), fit.GetProperty("scale").GetDouble(), 1e-6);
        Assert.Equal([1, 4, 100], new[] { "pmTime", "repairTime", "age" }.Select(name => Math.Round(fit.GetProperty(name).GetDouble(), 6)));
    }

    [Fact]
    public void Failures_pms_and_models_may_each_have_a_file()
    {
        string failures = Scratch.Write("f.csv", "datetime,machineID,failure\n2026-01-03 02:00,1,belt\n2026-01-04 08:00,1,belt\n2026-01-04 18:00,2,pump\n");
        string pms = Scratch.Write("p.csv", "datetime,machineID\n2026-01-01,1\n2026-01-01,2\n2026-01-03 02:00,1\n");
        string models = Scratch.Write("m.csv", "machineID,model\n1,X\n2,X\n");

        ToolRun.Of("fit", failures).AssertRefused("--failures FILE --pms FILE");
        ToolRun run = ToolRun.Of("fit", "--failures", failures, "--pms", pms, "--groups", models, "--until", "2026-01-05 04:00", "--skip-pms-at-failures", "--json");

        Assert.Equal([Math.Round(Shape, 7), Math.Round(Shape, 7)], run.Json.GetProperty("fits").EnumerateArray().Select(fit => Math.Round(fit.GetProperty("shape").GetDouble(), 7)));
    }

    [Theory]
    [InlineData("time,failed,count\n10,1,2\n25,1,1\n40,0,3\n")]
    [InlineData("Hours,Status,Qty\n10,F,2\n25,F,1\n40,S,3\n")]
    [InlineData("Life (min);Censored;n\n600;no;2\n1500;no;1\n2400;yes;3\n")]
    [InlineData("serial,time,event\na,10,1\nb,10,1\nc,25,1\nd,40,0\ne,40,0\nf,40,0\n")]
    [InlineData("time,unit,failed,count\n600,min,1,2\n25,h,1,1\n40,h,0,3\n")]
    public void Life_data_read_in_their_usual_forms(string table)
    {
        Lifetime[] lives = [new() { Time = 10, Count = 2 }, new() { Time = 25 }, new() { Time = 40, Failed = false, Count = 3 }];

        Assert.Equal(Fitter.Fit(new FailureData { Lifetimes = lives }).Fits[0].Scale!.Value, OnlyFit(Fit(table, "--json")).GetProperty("scale").GetDouble(), 1e-8);
    }

    [Theory]
    [InlineData("machines.csv")]
    [InlineData("machines.xlsx")]
    public void Solve_reads_the_machine_table_as_it_is(string name)
    {
        string[] others = ["=1+1", "007", "'quoted", "Presse n°2; Süd"];
        string log = Scratch.Write("log.csv", Log + string.Concat(others.Select(id => $"\"{id}\",10,failure,\n\"{id}\",1234,end,\n")) + "idle,5,end,\n");
        string jobs = Scratch.Write("jobs.csv", "id,duration\nJ,10\n");

        Assert.Equal(0, ToolRun.Of("fit", log, "--out", Scratch.PathOf(name)).Status);

        Assert.Equal(Fitter.Fit(FailureTables.Read(log).Value).ToMachines().Select(Rounded), ProblemTables.Read(jobs, Scratch.PathOf(name)).Value.Machines.Select(Rounded));
        Assert.Equal(0, ToolRun.Of("solve", "--jobs", jobs, "--machines", Scratch.PathOf(name), "--time-limit", "0").Status);
        Assert.DoesNotContain("\n=", File.ReadAllText(Scratch.PathOf(name)), StringComparison.Ordinal);

        // A workbook keeps 15 digits.
        static Machine Rounded(Machine machine) => machine with { Shape = (float?)machine.Shape, Scale = (float?)machine.Scale, RepairShape = (float?)machine.RepairShape };
    }

    [Theory]
    [InlineData("machines.csv")]
    [InlineData("machines.xlsx")]
    public void The_pm_effect_reaches_the_plan(string name)
    {
        // Each cycle fails more often than the one before, so a PM cannot be taking all the age away.
        string log = "time,event\n" + string.Concat(Enumerable.Range(0, 4).Select(cycle =>
            string.Concat(Enumerable.Range(1, 2 + (2 * cycle)).Select(back => $"{(100 * cycle) + 100 - (back * back)},failure\n")) + $"{100 * (cycle + 1)},pm\n"));

        JsonElement fit = OnlyFit(Fit(log, "--imperfect-pm", "--pm-time", "1", "--repair-time", "5", "--out", Scratch.PathOf(name), "--json"));

        Machine machine = ProblemTables.Read(Scratch.Write("jobs.csv", "id,duration\nJ,10\n"), Scratch.PathOf(name)).Value.Machines[0];
        Assert.InRange(machine.PmEffect, fit.GetProperty("pmEffectLower").GetDouble(), 0.99);
        Assert.Equal(fit.GetProperty("pmEffect").GetDouble(), machine.PmEffect, 12);
    }

    [Fact]
    public void A_machine_table_needs_the_times_that_the_data_lack()
    {
        string table = Scratch.PathOf("out.csv");

        ToolRun run = Fit("time\n10\n20\n35\n", "--out", table);

        Assert.Equal(2, run.Status);
        Assert.All(["--pm-time", "--repair-time"], option => Assert.Contains(option, run.Error, StringComparison.Ordinal));
        Assert.False(File.Exists(table));
        Assert.Equal(0, Fit("time\n10\n20\n35\n", "--out", table, "--pm-time", "1", "--repair-time", "5").Status);
    }

    [Fact]
    public void The_summary_gives_the_verdict_and_the_intervals()
    {
        ToolRun run = Fit(Log, "--confidence", "0.9");

        Assert.All(["3 failures", "no evidence of wear", "2.936", "90% interval"], words => Assert.Contains(words, run.Output, StringComparison.Ordinal));
        Assert.Contains("too few failures", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("machine,time,event\nA,5,oops\nA,-6,pm\n", "row 2, column \"event\"", "--event failure=\"oops\"", "row 3, column \"time\"")]
    [InlineData("machine,time,event\nA,5,end\nA,6,failure\n", "row 3", "after the end")]
    [InlineData("machine,time,event\nA,5,pm\nA,2026-01-01,failure\n", "row 3", "one or the other")]
    [InlineData("machine,time,event\nA,2026-01-01,failure\n", "no PM", "--start")]
    [InlineData("machine,timestamp,event\nA,1767225600,failure\n", "row 2", "neither a date")]
    [InlineData("machine,time,event\nA,46023.25,pm\nA,46036.5,failure\n", "row 2", "--column date=\"time\"", "--time-unit h")]
    [InlineData("machine,time,what\nA,5,failure\nA,9,pm\n", "--column event=\"what\"")]
    [InlineData("time,failed,count\n0,1,1\n5,2,1\n5,1,0.5\n", "row 2, column \"time\"", "row 3, column \"failed\"", "row 4, column \"count\"")]
    [InlineData("time,failed\n", "nothing to fit")]
    public void Bad_data_are_refused(string table, params string[] words) => Fit(table).AssertRefused(words);

    private static JsonElement OnlyFit(ToolRun run)
    {
        Assert.True(run.Status == 0, run.Error);
        return Assert.Single(run.Json.GetProperty("fits").EnumerateArray());
    }

    private ToolRun Fit(string table, params string[] options) => ToolRun.Of(["fit", Scratch.Write("log.csv", table), .. options]);
}
