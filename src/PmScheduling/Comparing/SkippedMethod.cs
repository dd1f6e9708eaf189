namespace PmScheduling;

/// <summary>A method that gave no plan in a comparison. It is immutable and thread-safe.</summary>
public sealed class SkippedMethod
{
    internal SkippedMethod(SolveMethod method, IEnumerable<string> reasons)
    {
        Method = method;
        Reasons = Array.AsReadOnly(reasons.ToArray());
    }

    /// <summary>The method.</summary>
    public SolveMethod Method { get; }

    /// <summary>Why, in words fit to show to a user. There is at least one.</summary>
    public IReadOnlyList<string> Reasons { get; }
}
