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

    public async Task Load(string html)
    {
        string path = scratch.PathOf("report.html");
        string address = new Uri(path).AbsoluteUri;
        await File.WriteAllTextAsync(path, html);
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

    /// <summary>Where on the screen a share of the way along the first match lies, once that is in view.</summary>
    public async Task<(float X, float Y)> PlaceOf(string selector, double along)
    {
        ILocator target = page.Locator(selector).First;
        await target.ScrollIntoViewIfNeededAsync();
        await Text("#tip");
        var box = (await target.BoundingBoxAsync())!;
        return (box.X + (float)(along * box.Width), box.Y + (box.Height / 2));
    }

    /// <summary>Puts the pointer there, and reads the tooltip.</summary>
    public async Task<string> PointAt(string selector, double along)
    {
        (float x, float y) = await PlaceOf(selector, along);
        await page.Mouse.MoveAsync(x, y);
        return await Text("#tip:visible");
    }

    /// <summary>Clicks there, with a hand that slips sideways before the button is up.</summary>
    public async Task Click(string selector, double along, int slip = 0)
    {
        (float x, float y) = await PlaceOf(selector, along);
        await page.Mouse.MoveAsync(x, y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x + slip, y, new() { Steps = 2 });
        await page.Mouse.UpAsync();
    }

    public async Task Tap(string selector, double along)
    {
        (float x, float y) = await PlaceOf(selector, along);
        await page.Touchscreen.TapAsync(x, y);
    }

    public async Task Press(params string[] keys)
    {
        foreach (string key in keys)
        {
            await page.Keyboard.PressAsync(key);
            await Text("#tip");
        }
    }

    public Task<bool> FitsTheWindow() => page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth");

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        scratch.Dispose();
        Assert.Empty(complaints);
    }
}
