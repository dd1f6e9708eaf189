namespace PmScheduling.Tests;

public class ShopReportTests(Chromium chromium) : IClassFixture<Chromium>
{
    /// <summary>
    /// From a Friday at 14:00, open until 8 and again from 64. The lathe runs "other" from 0 to 6, has a PM until 7, is set up
    /// until 8, and turns the shaft from 64 to 68. The mill ends it at 72.
    /// </summary>
    internal static Solution Shop()
    {
        Problem problem = new ProblemBuilder()
            .StartingAt(new DateTime(2027, 3, 5, 14, 0, 0))
            .TimeCost(10)
            .AddCalendar("days", hours => hours.Weekdays(new TimeOnly(6, 0), new TimeOnly(22, 0)))
            .AddCrew(new MaintenanceCrew { Id = "fitter" })
            .AddTool("<jig>")
            .AddMachine("lathe", m => m.Calendar("days").Crew("fitter").PmTime(1).MaxAge(8).PmCost(250))
            .AddMachine("mill", m => m.Calendar("days"))
            .AddJob("other", 6, j => j.OfOrder("other"))
            .AddJob("shaft/10", 4, j => j.OfOrder("shaft").Quantity(1200).Setup(1).Needs("<jig>"))
            .AddJob("shaft/20", 4, j => j.OfOrder("shaft").After("shaft/10").DueAt(60))
            .Build();
        return Scheduler.Assess(Scheduler.Evaluate(problem, [new("lathe", "other", SequenceStep.Pm, "shaft/10"), new("mill", "shaft/20")]));
    }

    [Theory]
    [InlineData("56.00 h closed; 6.00 h behind other work on lathe; 1.00 h")]
    [InlineData("data-label=\"Late by\" class=\"bad\">12.00 h<")]
    [InlineData("data-label=\"Quantity\">1,200<")]
    [InlineData(">shaft/10 on lathe<")]
    [InlineData(">&lt;jig&gt;<")]
    [InlineData("Cost of PMs</th><td>250<")]
    [InlineData("data-label=\"Age at the end\">4.00 h<")]
    public void The_page_explains_orders_waits_costs_and_ages(string text) => Assert.Contains(text, PlanReport.ToHtml(Shop()), StringComparison.Ordinal);

    [Fact]
    public void The_page_lists_what_changed()
    {
        Plan old = Shop().Plan;
        Replan replan = Replanner.Run(old.Problem.ToBuilder().AddJob("<rush>", 1).Build(), old.ToOutline());

        string page = PlanReport.ToHtml(replan.Solution, new ReportOptions { Changes = replan.Changes });

        Assert.Contains("<dt>new</dt><dd>1: &lt;rush&gt;</dd>", page, StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task The_chart_shows_set_ups_closed_time_crews_and_tools()
    {
        await using OpenReport report = await chromium.Open(Shop());

        Assert.StartsWith("Set-up for shaft/10", await report.PointAt("#gantt tbody td", 7.5 / 72), StringComparison.Ordinal);
        Assert.StartsWith("Closed Machine lathe From Fri 5 Mar 2027 22:00 To Mon 8 Mar 2027 06:00", await report.PointAt("#gantt tbody td", 0.5), StringComparison.Ordinal);
        Assert.Equal("fitter crew <jig> tool", await report.Text("#resource-chart th"));
        Assert.StartsWith("Preventive maintenance Machine lathe", await report.PointAt("#resource-chart tbody td", 6.5 / 72), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task Work_lists_fit_a_phone()
    {
        await using OpenReport report = await chromium.Open(Shop(), onPhone: true);

        Assert.True(await report.FitsTheWindow());
        Assert.All(
            await report.Page.Locator("#lists .scroll, #orders .scroll").EvaluateAllAsync<int[]>("all => all.map(each => each.scrollWidth - each.clientWidth)"),
            overflow => Assert.Equal(0, overflow));
        Assert.Equal(
            (IEnumerable<bool>)[true, true, true],
            await report.Page.Locator("summary button").EvaluateAllAsync<bool[]>(
                "all => all.map(each => each.getBoundingClientRect().bottom <= each.parentElement.getBoundingClientRect().bottom)"));
    }

    [BrowserFact]
    public async Task A_work_list_has_no_empty_column()
    {
        await using OpenReport report = await chromium.Open(Shop());

        Assert.Equal("No. Step Quantity Start End Work Waits for", await report.Text("#lists details:nth-of-type(2) th:visible"));
        Assert.Equal("No. Step Start End Work Waits for Due Late by", await report.Text("#lists details:nth-of-type(3) th:visible"));
    }

    [Fact]
    public void Hours_that_count_unequally_are_called_weighted()
    {
        Problem problem = new ProblemBuilder().StartingAt(SamplePlans.Monday).Minimize(Objective.TotalTardiness)
            .AddMachine(new Machine { Id = "saw" }).AddJob("a", 5, j => j.DueAt(3).Weight(4)).Build();

        string page = PlanReport.ToHtml(SamplePlans.Given(problem, new MachineSequence("saw", "a")));

        Assert.Contains(">8.00 weighted h<", page, StringComparison.Ordinal);
        Assert.DoesNotContain("8.00 h", page, StringComparison.Ordinal);
        Assert.Contains("class=\"bad\">2.00 h<", page, StringComparison.Ordinal);
    }
}
