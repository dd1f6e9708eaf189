namespace PmScheduling;

/// <summary>A PM that a new plan adds, drops or shifts.</summary>
public sealed record PmChange
{
    internal PmChange(string machineId, double? oldStart, double? newStart) => (MachineId, OldStart, NewStart) = (machineId, oldStart, newStart);

    /// <summary>The machine's id.</summary>
    public string MachineId { get; }

    /// <summary>When the old plan started it, or <see langword="null"/> if it is added.</summary>
    public double? OldStart { get; }

    /// <summary>When the new plan starts it, or <see langword="null"/> if it is dropped.</summary>
    public double? NewStart { get; }
}
