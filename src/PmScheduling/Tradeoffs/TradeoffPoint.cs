namespace PmScheduling;

/// <summary>One plan of a <see cref="Tradeoff"/>. It is immutable and thread-safe.</summary>
public sealed class TradeoffPoint
{
    private readonly Lazy<double?> meanValue;

    internal TradeoffPoint(Solution solution, Objective against, double value, TradeoffPoint? cheaper)
    {
        meanValue = new(() => PlanMean.Of(solution.Plan, against));
        Solution = solution;
        Value = value;
        MarginalCost = (Cost - cheaper?.Cost) / (cheaper?.Value - value);
    }

    /// <summary>The plan, valued by total cost, in the form that plan files and reports take. Its bound is on the cheapest plan of all.</summary>
    public Solution Solution { get; }

    /// <summary>The plan's total cost, of every kind.</summary>
    public double Cost => Solution.Value;

    /// <summary>The plan's makespan or total tardiness, as <see cref="Tradeoff.Against"/> says.</summary>
    public double Value { get; }

    /// <summary>The mean of <see cref="Value"/> over random failures, where the plan has a <see cref="Plan.MeanValue"/>, which is its mean cost.</summary>
    public double? MeanValue => meanValue.Value;

    /// <summary>What each unit less of <see cref="Value"/> costs, from the point before this one; <see langword="null"/> for the cheapest.</summary>
    public double? MarginalCost { get; }
}
