namespace PmScheduling.Fitting;

/// <summary>How far a fit has come.</summary>
public sealed record FitProgress
{
    internal FitProgress()
    {
    }

    /// <summary>How many machines have their estimates.</summary>
    public int Done { get; internal init; }

    /// <summary>How many machines there are.</summary>
    public int Total { get; internal init; }
}
