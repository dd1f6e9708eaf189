using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>A new plan that stays near an old one. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class Replan
{
    internal Replan(Solution solution, double bestValue, PlanChanges changes)
    {
        Solution = solution;
        BestValue = bestValue;
        Changes = changes;
    }

    /// <summary>The new plan. Its problem has the frozen steps as <see cref="Machine.Fixed"/>, and its bound holds given those.</summary>
    public Solution Solution { get; }

    /// <summary>The value of the best plan found, before calm was sought.</summary>
    public double BestValue { get; }

    /// <summary>How the new plan differs from the old.</summary>
    public PlanChanges Changes { get; }

    /// <summary>The plan, and how many jobs it moves.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString() => $"{Solution}; {Plural.Of(Changes.Moved.Count, "job")} moved";
}
