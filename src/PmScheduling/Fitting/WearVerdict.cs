namespace PmScheduling.Fitting;

/// <summary>What the data say about wear, judged by the shape's confidence interval.</summary>
public enum WearVerdict
{
    /// <summary>There is no estimate: fewer than three failures, or failures at too few different ages.</summary>
    TooFewFailures,

    /// <summary>The interval includes 1, so failures may be no likelier with age.</summary>
    NoEvidenceOfWear,

    /// <summary>The interval lies above 1: failures get likelier with age, and PM can pay.</summary>
    Wears,

    /// <summary>The interval lies below 1: failures get rarer with age, and PM does not pay.</summary>
    Improves,
}
