namespace PmScheduling.Workforce;

/// <summary>How to search for a staffing.</summary>
public enum WorkforceMethod
{
    /// <summary><c>auto</c>: searches head counts, and works out the hours that each choice needs.</summary>
    Auto = 0,

    /// <summary><c>sa</c>: the simulated annealing of Ighravwe and Oke (2016).</summary>
    SimulatedAnnealing = 1,

    /// <summary><c>de</c>: the differential evolution of Ighravwe and Oke (2016).</summary>
    DifferentialEvolution = 2,
}
