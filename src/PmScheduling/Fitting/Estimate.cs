namespace PmScheduling.Fitting;

/// <summary>A maximum-likelihood estimate with its confidence interval.</summary>
public sealed record Estimate
{
    internal Estimate()
    {
    }

    /// <summary>The estimate.</summary>
    public double Value { get; internal init; }

    /// <summary>The interval's lower end.</summary>
    public double Lower { get; internal init; }

    /// <summary>The interval's upper end.</summary>
    public double Upper { get; internal init; }
}
