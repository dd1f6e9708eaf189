namespace PmScheduling;

/// <summary>
/// <see cref="HcMethod">HC</see> followed by simulated annealing, from Díaz et al. (2019). The defaults are the paper's.
/// Its random choices follow <see cref="SolveOptions.Seed"/>, and its result is never worse than HC's.
/// </summary>
public sealed record HcsaMethod : SolveMethod
{
    /// <inheritdoc/>
    public override string Name => "hcsa";

    /// <inheritdoc cref="HcMethod.Omega"/>
    public double Omega { get; init; } = HcMethod.PublishedOmega;

    /// <summary>The first temperature T, above 0 and at most 1e6; 1000 by default. An iteration makes ⌊T⌋ + 1 moves.</summary>
    public double InitialTemperature { get; init; } = 1000;

    /// <summary>α, the factor by which each iteration lowers the temperature: above 0 and at most 1; 0.95 by default.</summary>
    public double Cooling { get; init; } = 0.95;

    /// <summary>How many plans are accepted before the temperature is raised again, 1 or more; 100 by default.</summary>
    public int ReannealInterval { get; init; } = 100;

    /// <summary>How many plans are tried, 0 or more; 5000 by default.</summary>
    public int Iterations { get; init; } = 5000;

    internal override Coverage Covers => Coverage.WithReleases;

    internal override void CheckSettings(FaultList faults)
    {
        faults.RequireNonNegative(Item, "omega", Omega);
        faults.RequirePositive(Item, "initialTemperature", InitialTemperature, most: 1e6);
        faults.RequirePositive(Item, "cooling", Cooling, most: 1);
        faults.RequireBetween(Item, "reannealInterval", ReannealInterval, 1, int.MaxValue);
        faults.RequireBetween(Item, "iterations", Iterations, 0, int.MaxValue);
    }

    internal override Core.Outcome Run(SolveRequest request)
    {
        Admit(request);
        var settings = new Core.Published.HcsaSettings(Omega, InitialTemperature, Cooling, ReannealInterval, Iterations);
        return Core.Published.Hcsa.solve(request.Control, settings, request.CoreProblem);
    }
}
