using Microsoft.Playwright;

namespace PmScheduling.Tests;

/// <summary>Moving through the schedule, and picking things out in it, by mouse, keyboard and touch.</summary>
public class ChartNavigationTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string FirstRow = "#gantt tbody td";

    // Where these lie along the lathe's row of the shop.
    private const double Other = 3.0 / 72, Shaft = 66.0 / 72;

    [BrowserFact]
    public async Task Day_and_Week_show_whole_days_and_weeks_and_turn_to_the_next()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Small(SamplePlans.Monday));
        async Task<string> After(string move)
        {
            await report.Page.ClickAsync($"#schedule [data-zoom={move}]", new() { Force = true });
            return (await report.Text("#window")).Replace(" Mar 2027", "", StringComparison.Ordinal);
        }

        Assert.Equal("Mon 1 00:00 to Tue 2 00:00", await After("day"));
        Assert.Equal("Tue 2 00:00 to Wed 3 00:00", await After("later"));
        Assert.Equal(["Tue 2 Mar"], await report.Page.Locator("#gantt .band").AllTextContentsAsync());
        Assert.Equal("Day", await report.Text("#schedule [aria-pressed=true]"));
        Assert.Equal("Mon 1 00:00 to Mon 8 00:00", await After("week"));
        Assert.Equal("Mon 8 00:00 to Mon 15 00:00", await After("later"));
        Assert.Equal("Mon 8 00:00 to Mon 15 00:00", await After("later"));
        Assert.Equal("Mon 1 06:00 to Tue 9 16:30", await After("all"));
    }

    [BrowserFact]
    public async Task At_every_zoom_a_date_on_the_axis_stands_over_its_own_day()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Small(SamplePlans.Monday));

        for (int zooms = 0; zooms < 8; zooms++)
        {
            IReadOnlyList<ILocator> dates = await report.Page.Locator("#gantt .band").AllAsync();
            Assert.NotEmpty(dates);
            var row = (await report.Page.Locator("#age-chart tbody td").BoundingBoxAsync())!;
            foreach (ILocator date in new[] { dates[0], dates[^1] })
            {
                var label = (await date.BoundingBoxAsync())!;
                Assert.Contains($"At {await date.TextContentAsync()} ", await report.PointAt("#age-chart tbody td", (label.X + 2 - row.X) / row.Width), StringComparison.Ordinal);
            }

            await report.Page.ClickAsync("#ages [data-zoom=in]");
            await report.Text("#window");
        }
    }

    [BrowserFact]
    public async Task Zooming_keeps_the_job_that_was_found()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Large(jobs: 400, machines: 2));

        await report.Page.FillAsync("#search", "j22");
        await report.Page.PressAsync("#gantt", "+");
        await report.Press("+", "+", "+", "+", "+");

        Assert.StartsWith("J22 Machine M0", await report.PointAt(FirstRow, 0.5), StringComparison.Ordinal);

        await report.Page.FocusAsync("#search");
        await report.Press("Enter", "Enter");
        Assert.Equal("2 of 11 found", await report.Text("#picked"));

        await report.Press("Shift+Enter");
        Assert.StartsWith("J22 Machine M0", await report.PointAt(FirstRow, 0.5), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task A_row_of_Orders_leads_to_that_order_in_the_chart()
    {
        await using OpenReport report = await chromium.Open(ShopReportTests.Shop());

        await report.Page.ClickAsync("#orders tbody tr:first-child [data-label=Ends]");

        Assert.Equal("Following shaft: 2 operations", await report.Text("#picked"));
        Assert.Equal("Mon 8 Mar 2027 02:00 to Mon 8 Mar 2027 14:00", await report.Text("#window"));
        await Assertions.Expect(report.Page.Locator("#gantt")).ToBeInViewportAsync(new() { Ratio = 1, Timeout = OpenReport.PatienceMs });
    }

    [BrowserFact]
    public async Task A_click_follows_an_order_even_if_the_hand_slips_and_a_drag_does_not()
    {
        await using OpenReport report = await chromium.Open(ShopReportTests.Shop());

        await report.Click(FirstRow, Shaft, slip: 20);
        Assert.Equal("", await report.Text("#picked"));

        await report.Click(FirstRow, Shaft, slip: 4);
        Assert.Equal("Following shaft: 2 operations", await report.Text("#picked"));
        Assert.Equal((2, 1), (await report.Count("#gantt .found"), await report.Count("#gantt .dimmed")));

        await report.Page.ClickAsync("#clear");
        Assert.Equal(("", 0), (await report.Text("#picked"), await report.Count("#gantt .found, #gantt .dimmed, #gantt .picked")));
    }

    [BrowserFact]
    public async Task Searching_ends_following_and_following_ends_searching()
    {
        await using OpenReport report = await chromium.Open(ShopReportTests.Shop());

        await report.Click(FirstRow, Other);
        await report.Page.FillAsync("#search", "shaft/20");
        Assert.Equal(("1 found", 1), (await report.Text("#picked"), await report.Count("#gantt .found")));

        await report.Click(FirstRow, Other);
        Assert.Equal(("Following other", "", 1), (await report.Text("#picked"), await report.Page.InputValueAsync("#search"), await report.Count("#gantt .found")));

        await report.Press("Escape");
        Assert.Equal("", await report.Text("#picked"));
    }

    [BrowserFact]
    public async Task The_keyboard_reaches_every_bar_and_follows_its_order()
    {
        await using OpenReport report = await chromium.Open(ShopReportTests.Shop());
        async Task<string> After(params string[] keys)
        {
            await report.Press(keys);
            string title = await report.Text("#tip:visible strong");
            Assert.StartsWith($"{title}, Machine", await report.Page.Locator(":focus").GetAttributeAsync("aria-label"), StringComparison.Ordinal);
            return title;
        }

        await report.Page.FocusAsync("#gantt");

        Assert.Equal("other", await After("Tab"));
        Assert.Equal("Preventive maintenance", await After("+", "+", "ArrowRight"));
        Assert.Equal("shaft/10", await After("End"));
        Assert.EndsWith("Mon 8 Mar 2027 14:00", await report.Text("#window"), StringComparison.Ordinal);
        Assert.Equal("shaft/20", await After("ArrowDown", "Enter"));
        Assert.Equal("Following shaft: 2 operations", await report.Text("#picked"));
    }

    [BrowserFact]
    public async Task On_a_phone_the_next_tap_closes_the_tooltip()
    {
        await using OpenReport report = await chromium.Open(ShopReportTests.Shop(), onPhone: true);
        await report.Page.EvaluateAsync("document.getElementById('schedule').scrollIntoView()");

        foreach ((string elsewhere, double along) in new[] { ("#tip", Shaft), ("#schedule h2", Other) })
        {
            await report.Tap(FirstRow, along);
            Assert.Contains("Machine lathe", await report.Text("#tip:visible"), StringComparison.Ordinal);

            await report.Tap(elsewhere, 0.5);
            Assert.Equal("", await report.Text("#tip:visible"));
            Assert.StartsWith("Following", await report.Text("#picked"), StringComparison.Ordinal);
        }
    }
}
