namespace PmScheduling;

/// <summary>A machine that a plan leaves well past the age at which a PM is best done.</summary>
public sealed record OverdueMachine
{
    internal OverdueMachine(string machineId, double endAge, double bestAge) => (MachineId, EndAge, BestAge) = (machineId, endAge, bestAge);

    /// <summary>The machine's id.</summary>
    public string MachineId { get; }

    /// <summary>Its age at the end of the plan.</summary>
    public double EndAge { get; }

    /// <summary>The age at which a PM gives the least upkeep in the long run.</summary>
    public double BestAge { get; }
}
