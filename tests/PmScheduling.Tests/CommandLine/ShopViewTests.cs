namespace PmScheduling.Tests;

public sealed class ShopViewTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_terminal_shows_set_ups_costs_and_final_ages()
    {
        Solution shop = ShopReportTests.Shop();

        string text = ToolRun.Of(
            "evaluate", scratch.Write("shop.json", ProblemFile.ToJson(shop.Plan.Problem)), "--plan", scratch.Write("plan.json", PlanFile.ToJson(shop))).Output;

        Assert.Contains("lathe: 2 jobs, 1 PM, ends at 68.00, at age 4.00 (limit 8.00)", text, StringComparison.Ordinal);
        Assert.Contains("set-up shaft/10", text, StringComparison.Ordinal);
        Assert.Matches(@"cost +970: PMs 250, time 720", text);
        Assert.Matches(@"lathe │█+M+s+ {70,}▒+·+│", text);
    }

    [Fact]
    public void A_plan_with_late_jobs_says_what_total_tardiness_would_give()
    {
        Problem problem = new ProblemBuilder()
            .AddChangeover(null, null, 1)
            .AddMachine("A", m => m.Family("red"))
            .AddJob("long", 240, j => j.Family("red"))
            .AddJob("urgent", 2, j => j.Family("blue").DueAt(4))
            .Build();

        ToolRun run = ToolRun.Of("solve", scratch.Write("shop.json", ProblemFile.ToJson(problem)));

        Assert.Contains(
            "1 job late, by up to 239.00. --objective total-tardiness gives no job late, with a makespan of 244.00 in place of 243.00",
            run.Error,
            StringComparison.Ordinal);
    }
}
