using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace PmScheduling.Tests;

/// <summary>A report in the browser. Closing it fails the test if the page logged an error or asked for anything.</summary>
internal sealed class OpenReport(IPage page) : IAsyncDisposable
{
    public const float PatienceMs = 120_000;

    private readonly Scratch scratch = new();
    private readonly ConcurrentQueue<string> complaints = [];

    public IPage Page => page;

    public async Task Load(Solution solution)
    {
        string path = scratch.PathOf("report.html");
        string address = new Uri(path).AbsoluteUri;
        PlanReport.Write(path, solution);
        page.SetDefaultTimeout(PatienceMs);
        page.PageError += (_, error) => complaints.Enqueue(error);
        page.Console += (_, message) => complaints.Enqueue(message.Text);
        page.Request += (_, request) =>
        {
            if (request.Url != address)
            {
                complaints.Enqueue($"request for {request.Url}");
            }
        };
        await page.GotoAsync(address);
    }

    public Task<int> Count(string selector) => page.Locator(selector).CountAsync();

    /// <summary>The text of what matches once the page has been drawn again, with single spaces between its parts.</summary>
    public async Task<string> Text(string selector)
    {
        await page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
        string text = string.Join(' ', await page.Locator(selector).AllInnerTextsAsync());
        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Puts the pointer on the first match, a share of the way along it, and reads the tooltip.</summary>
    public async Task<string> PointAt(string selector, double along)
    {
        ILocator target = page.Locator(selector).First;
        await target.ScrollIntoViewIfNeededAsync();
        await Text("#tip");
        var box = (await target.BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(box.X + (float)(along * box.Width), box.Y + (box.Height / 2));
        return await Text("#tip:visible");
    }

    public Task<bool> FitsTheWindow() => page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth");

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        scratch.Dispose();
        Assert.Empty(complaints);
    }
}
