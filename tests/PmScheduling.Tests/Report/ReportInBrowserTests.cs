using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace PmScheduling.Tests;

public partial class ReportInBrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Press = "#gantt tbody td";
    private const double Makespan = 202.5;

    [BrowserFact]
    public async Task The_Gantt_chart_draws_work_repair_PM_and_idle_time_to_scale_and_apart()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Small());

        Task<string> KindAt(double time) => report.Page.Locator(Press).First.EvaluateAsync<string>(
            """
            (cell, along) => {
              const box = cell.getBoundingClientRect();
              return document.elementsFromPoint(box.x + along * box.width, box.y + box.height / 2).find(each => each.matches("path")).classList[0];
            }
            """,
            time / Makespan);
        string[] kinds = await Task.WhenAll(new[] { 99.0, 101, 119, 121, 124, 126, 149, 151 }.Select(KindAt));
        string[] fills = await report.Page.Locator(Press).First.Locator(".work, .repair, .pm, .idle")
            .EvaluateAllAsync<string[]>("parts => parts.map(part => getComputedStyle(part).fill)");

        Assert.Equal(["work", "repair", "repair", "pm", "pm", "idle", "idle", "work"], kinds);
        Assert.Equal(4, fills.Distinct().Count());
        Assert.Equal(1, await report.Count("#gantt .late"));
    }

    [BrowserFact]
    public async Task Labels_stay_inside_their_bars()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.AllNamed("A long name, which must wrap or be cut to fit a narrow bar"));
        await report.Page.SetViewportSizeAsync(375, 700);
        await report.Text("#gantt");

        var bar = (await report.Page.Locator("#gantt .work").BoundingBoxAsync())!;
        IReadOnlyList<ILocator> lines = await report.Page.Locator("#gantt .on-work").AllAsync();
        Assert.Equal(2, lines.Count);
        foreach (ILocator line in lines)
        {
            var label = (await line.BoundingBoxAsync())!;
            Assert.InRange(label.X + label.Width, bar.X + (bar.Width / 2), bar.X + bar.Width);
            Assert.InRange(label.Y, bar.Y, bar.Y + bar.Height - label.Height);
        }
    }

    [BrowserFact]
    public async Task Hovering_gives_details_in_the_plants_own_dates()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Small(SamplePlans.Monday));

        Assert.StartsWith(
            "b Machine press Start Sun 7 Mar 2027 12:00 End Tue 9 Mar 2027 16:30 Work 50.00 h Expected repair 2.50 h Expected failures 0.25 "
            + "Machine age 0.00 h → 50.00 h Released Sun 7 Mar 2027 12:00 Due Tue 9 Mar 2027 14:00 Late by 2.50 h Chance of being late ",
            await report.PointAt(Press, 170 / Makespan),
            StringComparison.Ordinal);
        Assert.Matches("^Preventive maintenance .* Takes 5.00 h", await report.PointAt(Press, 122 / Makespan));
        Assert.Matches("^Idle .* Lasts 25.00 h$", await report.PointAt(Press, 140 / Makespan));
        Assert.Matches("Age 150.00 h Best PM interval 70.71 h$", await report.PointAt("#age-chart tbody td", 122 / Makespan));
        Assert.Contains("% of runs", await report.PointAt("#histogram", 0.1), StringComparison.Ordinal);
        Assert.Contains("Tue 2 Mar", await report.Page.Locator("#gantt thead text").AllTextContentsAsync());
    }

    [BrowserFact]
    public async Task Buttons_keys_and_the_mouse_zoom_and_pan()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Small());
        IPage page = report.Page;

        await page.ClickAsync("#schedule [data-zoom=in]");
        Assert.Equal("50.63 to 151.88", await report.Text("#window"));
        Assert.StartsWith("Preventive maintenance", await report.PointAt(Press, 0.71), StringComparison.Ordinal);

        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(0, 0);
        await page.Mouse.UpAsync();
        Assert.Equal("101.25 to 202.50", await report.Text("#window"));

        await page.PressAsync("#gantt", "ArrowLeft");
        Assert.Equal("81.00 to 182.25", await report.Text("#window"));

        await report.PointAt(Press, 0.5);
        await page.Keyboard.DownAsync("Control");
        await page.Mouse.WheelAsync(0, -100);
        await page.Keyboard.UpAsync("Control");
        await Assertions.Expect(page.Locator("#window")).ToHaveTextAsync(ZoomedInFurther(), new() { Timeout = OpenReport.PatienceMs });

        await page.ClickAsync("#ages [data-zoom=all]");
        Assert.Equal("0.00 to 202.50", await report.Text("#window"));
    }

    // Job b is late if it fails, or if job a fails five times or more: 1 − 0.779 · 0.947 = 26%.
    [BrowserFact]
    public async Task The_work_lists_need_no_script()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Small(), runsScripts: false);

        Assert.Equal(
            [
                "1|press|120.00|125.00|150.00|a · Cubetas, \"año\"|b",
                "1|a · Cubetas, \"año\"|0.00|120.00|100.00|20.00",
                "2|Preventive maintenance|120.00|125.00",
                "3|b|150.00|202.50|50.00|2.50|release at 150.00|200.00|2.50|26%",
                "1|c|0.00|40.00|40.00",
            ],
            (await report.Page.Locator("#lists tbody tr").AllInnerTextsAsync()).Select(row => row.Trim().Replace('\t', '|')));
    }

    [BrowserFact]
    public async Task Names_stay_text_and_inside_the_page()
    {
        const string Name = "</script></title><img src=x onerror=console.log(1)><!--\"'&amp;";
        await using OpenReport report = await chromium.Open(SamplePlans.AllNamed(Name + new string('W', 5000)));

        Assert.StartsWith(Name, await report.Page.TitleAsync(), StringComparison.Ordinal);
        Assert.StartsWith(Name, await report.PointAt(Press, 0.5), StringComparison.Ordinal);
        Assert.StartsWith(Name, await report.Text("#crew tbody .name"), StringComparison.Ordinal);
        Assert.Equal((0, 2), (await report.Count("img"), await report.Count("script")));
        Assert.True(await report.FitsTheWindow());
        await report.Page.SetViewportSizeAsync(375, 700);
        Assert.True(await report.FitsTheWindow());
    }

    [BrowserFact]
    public async Task Plans_of_no_length_or_at_the_calendars_end_are_drawn_soundly()
    {
        Problem instant = new ProblemBuilder().AddMachine(new Machine { Id = "saw" }).AddJob("a", 0).Build();
        Solution[] plans = [SamplePlans.Empty(), SamplePlans.Given(instant, new MachineSequence("saw", ["a"])), SamplePlans.Small(new DateTime(9999, 12, 23))];
        foreach (Solution plan in plans)
        {
            await using OpenReport report = await chromium.Open(plan);

            Assert.DoesNotMatch("NaN|Infinity|undefined", await report.Page.InnerHTMLAsync("main"));
            Assert.Equal(plan.Plan.Problem.Jobs.Count > 0, await report.Count("#gantt .work") > 0);
        }
    }

    [BrowserFact]
    public async Task One_of_2000_jobs_can_be_found_and_read()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Large(jobs: 2000, machines: 20));
        Assert.InRange(await report.Count("svg *"), 100, 3000);
        Assert.Equal(0, await report.Count("details[open]"));

        await report.Page.FillAsync("#search", "j1240");
        await report.Page.PressAsync("#search", "Enter");

        Assert.Equal("1 found", await report.Text("#picked"));
        Assert.StartsWith("J1240 Machine M0", await report.PointAt(Press, 0.5), StringComparison.Ordinal);
        Assert.Contains("J1240", await report.Page.Locator("#gantt text").AllTextContentsAsync());
    }

    [BrowserFact]
    public async Task Printing_unfolds_every_list_or_gives_just_one()
    {
        await using OpenReport report = await chromium.Open(SamplePlans.Large(jobs: 300, machines: 15));
        async Task<int> Pages() => PdfPage().Count(Encoding.Latin1.GetString(await report.Page.PdfAsync(new() { PreferCSSPageSize = true })));

        Assert.InRange(await Pages(), 17, 22);
        Assert.Equal(0, await report.Count("details[open]"));

        await report.Page.EvaluateAsync("() => { window.print = () => {}; }");
        await report.Page.Locator("summary button").Last.ClickAsync();
        Assert.Equal(1, await Pages());
    }

    [GeneratedRegex(@"^10\d\.\d\d to 16\d\.\d\d$")]
    private static partial Regex ZoomedInFurther();

    [GeneratedRegex(@"/Type /Page\b")]
    private static partial Regex PdfPage();
}
