namespace PmScheduling.Fitting;

/// <summary>A test of whether lives follow the fitted Weibull law, or of whether a PM makes a machine as good as new.</summary>
public sealed record FitTest
{
    internal FitTest()
    {
    }

    /// <summary><c>kolmogorov-smirnov</c>, <c>anderson-darling</c>, <c>chi-square</c> or <c>perfect-pm</c>.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The test's statistic: D, A², χ², or twice the log of the likelihood ratio.</summary>
    public double Statistic { get; internal init; }

    /// <summary>The chance of so large a statistic if what is tested holds, allowing for the estimated parameters. A test of the law gives 0.0005 at least.</summary>
    public double PValue { get; internal init; }
}
