using System.Text.Json;

namespace PmScheduling.Tests;

public class TradeoffTests
{
    // With k of the three jobs on the dear machine, the makespan is 24 · (3 − k) for k ≤ 1, and the cost 72 + 48 · k.
    private const string TwoMachines = """
        {"name": "<b>Presses</b>", "start": "2027-03-01T00:00",
         "machines": [{"id": "cheap", "runCost": 1}, {"id": "dear", "runCost": 3}],
         "jobs": [{"id": "a", "duration": 24, "due": 24}, {"id": "b", "duration": 24, "due": 24}, {"id": "c", "duration": 24, "due": 48}]}
        """;

    private static readonly Problem Presses = ProblemFile.Parse(TwoMachines);

    [Theory]
    [InlineData(Objective.Makespan, 72, 48, 2)]
    [InlineData(Objective.TotalTardiness, 48, 0, 1)]
    public async Task The_front_of_a_small_shop_is_found_and_proved(Objective against, double cheapest, double dearest, double rate)
    {
        Tradeoff tradeoff = await Tradeoff.RunAsync(Presses, new TradeoffOptions { Against = against });

        Assert.Equal([(72, cheapest, null), (120, dearest, rate)], tradeoff.Points.Select(point => (point.Cost, point.Value, point.MarginalCost)));
        Assert.Equal(StopReason.ProvedOptimal, tradeoff.StopReason);
    }

    [Fact]
    public void A_cancelled_search_gives_a_plan_and_claims_no_proof()
    {
        var tradeoff = Tradeoff.Run(Presses, cancellationToken: new CancellationToken(canceled: true));

        Samples.AssertValid(Assert.Single(tradeoff.Points).Solution);
        Assert.Equal(StopReason.Cancelled, tradeoff.StopReason);
    }

    [Fact]
    public void What_cannot_be_traded_is_refused()
    {
        Problem undated = new ProblemBuilder().AddMachine(new Machine { Id = "M", RunCost = 1 }).AddJob("a", 1).Build();

        Samples.AssertFault(() => Tradeoff.Run(Repository.Published("plastics-plant")), "no cost");
        Samples.AssertFault(() => Tradeoff.Run(undated, new TradeoffOptions { Against = Objective.TotalTardiness }), "no job can be late");
        Samples.AssertFault(() => Tradeoff.Run(Presses, new TradeoffOptions { Against = Objective.TotalCost }), "against is TotalCost");
        Samples.AssertFault(() => Tradeoff.Run(Presses, new TradeoffOptions { MaxPoints = 1 }), "maxPoints is 1");
    }

    [Fact]
    public void The_command_prices_the_gain_and_saves_the_chart_and_every_plan()
    {
        using var scratch = new Scratch();

        var run = ToolRun.Of("tradeoff", scratch.Write("shop.json", TwoMachines), "--out", scratch.PathOf("front.html"), "--plans", scratch.PathOf("plan.json"));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"per hour[\s\S]*2027-03-03 00:00\W+120\.00\W+24\.00\W+48\.00\W+2\.00", run.Output);
        Assert.Equal(48, PlanFile.Read(scratch.PathOf("plan-2.json"), Presses).Makespan);
        Assert.False(File.Exists(scratch.PathOf("plan-3.json")));
        string page = File.ReadAllText(scratch.PathOf("front.html"));
        Assert.Equal(2, page.Split("<circle").Length - 1);
        Assert.Contains("&lt;b&gt;Presses", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_point_of_the_json_holds_a_plan_file_with_its_figures()
    {
        string path = Repository.Case("shop-small/costs-04.json");

        JsonElement[] points = [.. ToolRun.Of("tradeoff", path, "--json").Json.GetProperty("points").EnumerateArray()];

        Assert.Equal(1336.137, points[0].GetProperty("cost").GetDouble(), 0.001);
        Assert.All(points, point =>
        {
            Plan plan = PlanFile.Parse(point.GetProperty("plan").GetRawText(), ProblemFile.Read(path));
            Assert.Equal(point.GetProperty("cost").GetDouble(), plan.Cost!.Total, 1e-6);
            Assert.Equal(point.GetProperty("value").GetDouble(), plan.Makespan, 1e-9);
        });
    }

    [Theory]
    [InlineData("--points", "1", "from 2 to 100")]
    [InlineData("--against", "total-cost", "total-tardiness")]
    [InlineData("--plans", "plan.txt", ".xlsx")]
    public void A_bad_option_is_refused(string option, string value, string fix) =>
        ToolRun.Of("tradeoff", Repository.Case("shop-small/costs-04.json"), option, value).AssertRefused(value, fix);
}
