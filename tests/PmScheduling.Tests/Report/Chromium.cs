using Microsoft.Playwright;

namespace PmScheduling.Tests;

/// <summary>The system's Chromium, started once for all the tests of a class.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const string Variable = "PMSCHED_CHROMIUM";

    private IPlaywright? playwright;
    private IBrowser? browser;

    /// <summary>The browser that the variable names, or else the first on the PATH.</summary>
    public static string? Executable { get; } = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } given
        ? given
        : (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }.Select(name => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists);

    public async Task InitializeAsync()
    {
        if (Executable is not null)
        {
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable, Timeout = OpenReport.PatienceMs });
        }
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        playwright?.Dispose();
    }

    /// <summary>Opens a report from a file, offline, in a locale and a time zone that must not show.</summary>
    internal Task<OpenReport> Open(Solution solution, bool runsScripts = true, bool onPhone = false) => Open(PlanReport.ToHtml(solution), runsScripts, onPhone);

    internal async Task<OpenReport> Open(string html, bool runsScripts = true, bool onPhone = false)
    {
        IPage page = await browser!.NewPageAsync(new()
        {
            Offline = true,
            Locale = "de-DE",
            TimezoneId = "America/Mexico_City",
            JavaScriptEnabled = runsScripts,
            HasTouch = onPhone,
            ViewportSize = onPhone ? new() { Width = 360, Height = 700 } : new() { Width = 1280, Height = 720 },
        });
        var report = new OpenReport(page);
        await report.Load(html);
        return report;
    }
}
