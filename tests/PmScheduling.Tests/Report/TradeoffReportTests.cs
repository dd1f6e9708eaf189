namespace PmScheduling.Tests;

public class TradeoffReportTests(Chromium chromium) : IClassFixture<Chromium>
{
    /// <summary>One job, which takes 10, 4 or 2 hours, and then costs 100, what the middle machine asks, or 1,100. Each hour is late.</summary>
    private static Problem Choice(double middleCost) => new ProblemBuilder()
        .StartingAt(SamplePlans.Monday)
        .AddMachine(new Machine { Id = "slow", RunCost = 10 })
        .AddMachine(new Machine { Id = "middle", Speed = 2.5, RunCost = middleCost / 4 })
        .AddMachine(new Machine { Id = "fast", Speed = 5, RunCost = 550 })
        .AddJob("a", 10, j => j.DueAt(0).Weight(3))
        .Build();

    [BrowserFact]
    public async Task The_headline_gives_the_hours_that_are_gained_their_price_and_the_knee()
    {
        await using OpenReport report = await chromium.Open(TradeoffReport.ToHtml(Tradeoff.Run(Choice(middleCost: 200))));

        Assert.Equal(
            "The cheapest: plan 1 100 makespan 10.00 h "
            + "The knee: plan 2 6.00 h sooner for 100 more. That is 75.0% of the gain for 10.0% of the extra cost "
            + "The soonest: plan 3 8.00 h sooner for 1,000 more",
            await report.Text(".figures"));
        Assert.Equal("Plan 2, the knee 4.00 h Mon 1 Mar 10:00 200 6.00 h 100 16.67 0 0.00", await report.Text("tr.lead"));
    }

    [Fact]
    public void A_straight_front_has_no_knee()
    {
        var straight = Tradeoff.Run(Choice(middleCost: 840));

        Assert.Equal(3, straight.Points.Count);
        Assert.DoesNotContain("knee", TradeoffReport.ToHtml(straight).Split("</style>")[1], StringComparison.Ordinal);
    }

    [Fact]
    public void The_tool_points_out_the_knee_and_calls_weighted_hours_so()
    {
        using var scratch = new Scratch();

        var run = ToolRun.Of("tradeoff", scratch.Write("shop.json", ProblemFile.ToJson(Choice(middleCost: 200))), "--against", "total-tardiness", "--out", scratch.PathOf("front.html"));

        Assert.Contains("Plan 2 is the knee: it is 18.00 weighted h less late than plan 1, and costs 100.00 more.", run.Output, StringComparison.Ordinal);
        Assert.Contains("Total tardiness, in weighted hours", File.ReadAllText(scratch.PathOf("front.html")), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task A_phone_shows_every_plan_without_scrolling_sideways()
    {
        await using OpenReport report = await chromium.Open(TradeoffReport.ToHtml(Tradeoff.Run(Choice(middleCost: 200))), onPhone: true);

        double[] rights = await report.Page.Locator("circle").EvaluateAllAsync<double[]>("all => all.map(each => each.getBoundingClientRect().right)");

        Assert.Equal(3, rights.Distinct().Count());
        Assert.All(rights, right => Assert.InRange(right, 60, 350));
        Assert.True(await report.FitsTheWindow());
    }
}
