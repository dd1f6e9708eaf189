namespace PmScheduling.Fitting;

/// <summary>A maximum-likelihood estimate with its confidence interval.</summary>
public sealed record Estimate
{
    /// <summary>The estimate.</summary>
    public required double Value { get; init; }

    /// <summary>The interval's lower end.</summary>
    public required double Lower { get; init; }

    /// <summary>The interval's upper end.</summary>
    public required double Upper { get; init; }
}
