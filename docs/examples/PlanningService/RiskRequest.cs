using PmScheduling;

namespace PlanningService;

/// <summary>The library's types also work inside your own.</summary>
internal sealed record RiskRequest
{
    public required Problem Problem { get; init; }

    /// <summary>What <c>/plans</c> answered.</summary>
    public required PlanOutline Plan { get; init; }

    public SimulationOptions? Options { get; init; }
}
