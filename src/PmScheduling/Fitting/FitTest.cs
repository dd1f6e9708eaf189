namespace PmScheduling.Fitting;

/// <summary>A test of whether lives follow the fitted Weibull law.</summary>
public sealed record FitTest
{
    internal FitTest()
    {
    }

    /// <summary><c>kolmogorov-smirnov</c>, <c>anderson-darling</c> or <c>chi-square</c>.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The test's statistic: D, A² or χ².</summary>
    public double Statistic { get; internal init; }

    /// <summary>The chance of so large a statistic under a Weibull law, allowing for the estimated parameters; 0.0005 at least.</summary>
    public double PValue { get; internal init; }
}
