namespace PmScheduling.Cli;

/// <summary>Where a command writes, and how it learns of Ctrl+C. Tests supply their own.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    private const int DefaultWidth = 120;
    private const int LeastWidth = 40;
    private readonly int? width;

    /// <summary>Tables and charts keep within this. Sentences do so only once it is set, so that in a file each stays on one line.</summary>
    public int Width
    {
        get => width ?? DefaultWidth;
        init => width = Math.Max(LeastWidth, value);
    }

    /// <summary>Whether a person is watching standard error.</summary>
    public bool ShowsProgress { get; init; }

    public CancellationToken Interrupt { get; init; }

    /// <summary>Called when a search begins, from which point Ctrl+C keeps the best answer so far.</summary>
    public Action? OnSearch { get; init; }

    /// <summary>Users' text with its control characters made harmless, so that it cannot steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>Writes a line. If it is too long, the rest goes on after <paramref name="indent"/> spaces.</summary>
    public void Line(string text = "", int indent = 2) => Write(Output, text, width, indent);

    public void Warn(string text) => Tell($"note: {text}");

    /// <summary>Writes a line on standard error.</summary>
    public void Tell(string text) => Write(Error, text, ShowsProgress ? width : null, indent: 2);

    /// <summary>Runs a search under a progress line. Ctrl+C stops it, and it must then return its best answer so far.</summary>
    public TResult Search<TProgress, TResult>(Func<TProgress, string> describe, Func<IProgress<TProgress>, CancellationToken, TResult> search)
        where TProgress : class
    {
        Interrupt.ThrowIfCancellationRequested();
        OnSearch?.Invoke();
        using var progress = new ProgressLine<TProgress>(this, describe);
        return search(progress, Interrupt);
    }

    private static void Write(TextWriter writer, string text, int? width, int indent)
    {
        foreach (string line in width is { } most ? WordWrap.Lines(Printable(text), most, indent) : [Printable(text)])
        {
            writer.WriteLine(line);
        }
    }
}
