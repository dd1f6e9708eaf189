namespace PmScheduling;

/// <summary>One thing wrong with the input.</summary>
public sealed record InputFault
{
    /// <summary>What is at fault, such as <c>job "17"</c> or <c>line 4</c>.</summary>
    public required string Item { get; init; }

    /// <summary>The field at fault, as files spell it, or <see langword="null"/> for the item as a whole.</summary>
    public string? Field { get; init; }

    /// <summary>What is wrong, with the value and the fix.</summary>
    public required string Message { get; init; }

    /// <summary>The item and the message, on one line.</summary>
    /// <returns>Text fit to show to a user.</returns>
    public override string ToString() => $"{Item}: {Message}".ReplaceLineEndings(" ");
}
