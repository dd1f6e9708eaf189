namespace PmScheduling;

/// <summary>
/// A machine. Give <see cref="Shape"/>, <see cref="Scale"/>, <see cref="PmTime"/> and <see cref="RepairTime"/>
/// together, or none of them for a machine that never fails. All times share the problem's one unit.
/// </summary>
public sealed record Machine
{
    /// <summary>The machine's name, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>The Weibull shape β, above 0. Above 1 the machine wears out, and PM can pay.</summary>
    public double? Shape { get; init; }

    /// <summary>The Weibull scale η, above 0: the age by which one failure is expected.</summary>
    public double? Scale { get; init; }

    /// <summary>How long a PM lasts; 0 or more. A PM sets the age to 0.</summary>
    public double? PmTime { get; init; }

    /// <summary>How long a repair lasts on average; 0 or more. A repair leaves the age as it was.</summary>
    public double? RepairTime { get; init; }

    /// <summary>The Weibull shape of repair times, 0.1 or more, or <see langword="null"/> if they never vary.</summary>
    public double? RepairShape { get; init; }

    /// <summary>The time spent processing since the last PM; 0 or more.</summary>
    public double Age { get; init; }

    /// <summary>When the machine is first free; 0 or more.</summary>
    public double Ready { get; init; }

    /// <summary>The age at which the plant does a PM today, above 0. Only the <c>separate</c> method reads it.</summary>
    public double? PmInterval { get; init; }

    /// <summary>Whether the machine has a failure law.</summary>
    public bool CanFail => Shape is not null;
}
