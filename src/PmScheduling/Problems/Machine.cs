using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>
/// A machine. Give <see cref="Shape"/>, <see cref="Scale"/>, <see cref="PmTime"/> and <see cref="RepairTime"/>
/// together, or none of them for a machine that never fails; <see cref="MaxAge"/> needs only <see cref="PmTime"/>.
/// All times share the problem's one unit. Lists are copied.
/// </summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record Machine
{
    /// <summary>The machine's name, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>The Weibull shape β, above 0. Above 1 the machine wears out, and PM can pay.</summary>
    public double? Shape { get; init; }

    /// <summary>The Weibull scale η, above 0: the age by which one failure is expected.</summary>
    public double? Scale { get; init; }

    /// <summary>How long a PM lasts; 0 or more.</summary>
    public double? PmTime { get; init; }

    /// <summary>How long a repair lasts on average; 0 or more. A repair leaves the age as it was.</summary>
    public double? RepairTime { get; init; }

    /// <summary>The Weibull shape of repair times, 0.1 or more, or <see langword="null"/> if they never vary.</summary>
    public double? RepairShape { get; init; }

    /// <summary>The wear that the machine starts with, as time spent processing since it was as good as new; 0 or more.</summary>
    public double Age { get; init; }

    /// <summary>When the machine is first free; 0 or more.</summary>
    public double Ready { get; init; }

    /// <summary>The age at which the plant does a PM today, above 0. Only the <c>separate</c> method reads it.</summary>
    public double? PmInterval { get; init; }

    /// <summary>The share of the age that a PM removes, from 0 to 1. By default it is 1, and a PM makes the machine as good as new.</summary>
    public double PmEffect { get; init; } = 1;

    /// <summary>A job that would end past this age needs a PM directly before it, unless the age is 0. Above 0.</summary>
    public double? MaxAge { get; init; }

    /// <summary>A job's work here is its <see cref="Job.Duration"/> divided by this; above 0, and 1 by default.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>The family that the machine is set up for now. A PM keeps it.</summary>
    public string? Family { get; init; }

    /// <summary>The id of the calendar on which it works, or <see langword="null"/> for all hours.</summary>
    public string? Calendar { get; init; }

    /// <summary>Windows in which no step runs, not even a PM.</summary>
    public IReadOnlyList<TimeWindow> Downtime { get; init => field = ValueList.Of(value); } = ValueList<TimeWindow>.None;

    /// <summary>The id of the crew that does its PMs, or <see langword="null"/> if a PM waits for no one.</summary>
    public string? Crew { get; init; }

    /// <summary>The steps that it must begin with. They run as given, even past <see cref="MaxAge"/>.</summary>
    public IReadOnlyList<SequenceStep> Fixed { get; init => field = ValueList.Of(value); } = ValueList<SequenceStep>.None;

    /// <summary>The cost of each PM; 0 or more.</summary>
    public double PmCost { get; init; }

    /// <summary>The cost of each failure; 0 or more.</summary>
    public double RepairCost { get; init; }

    /// <summary>The cost of each unit of set-up time; 0 or more.</summary>
    public double SetupCost { get; init; }

    /// <summary>The cost of each unit of work; 0 or more.</summary>
    public double RunCost { get; init; }

    /// <summary>Whether the machine has a failure law.</summary>
    public bool CanFail => Shape is not null;
}
