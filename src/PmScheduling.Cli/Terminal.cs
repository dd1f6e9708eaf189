using Spectre.Console;
using Spectre.Console.Rendering;

namespace PmScheduling.Cli;

/// <summary>Where a command writes, and how it learns of Ctrl+C. Tests supply their own.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public const int DefaultWidth = 120;

    public int Width { get; init; } = DefaultWidth;

    public bool ShowsProgress { get; init; }

    public CancellationToken Interrupt { get; init; }

    /// <summary>Users' text with its control characters made harmless, so that it cannot steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Line(string text = "") => Output.WriteLine(Printable(text));

    public void Warn(string text) => Error.WriteLine($"note: {Printable(text)}");

    public void Write(IRenderable content)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Output),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Width;
        console.Write(content);
    }
}
