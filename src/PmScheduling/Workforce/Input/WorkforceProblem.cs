using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>A maintenance department to size, made by a <see cref="WorkforceProblemBuilder"/>. It is valid, immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class WorkforceProblem
{
    internal WorkforceProblem()
    {
    }

    /// <summary>The problem's name, if it has one.</summary>
    public string? Name { get; internal init; }

    /// <summary>Free text, such as where the figures come from.</summary>
    public string? Description { get; internal init; }

    /// <summary>How many periods are planned; 1 or more.</summary>
    public int Periods { get; internal init; }

    /// <summary>The kinds of worker, in the order they were added. There is at least one.</summary>
    public IReadOnlyList<WorkerGroup> Workers { get; internal init; } = [];

    /// <summary>Whether people share their hours among machines and duties. If not, each is tied to one of each for a period.</summary>
    public bool SharedCrews { get; internal init; }

    /// <summary>The machines, in the order they were added. There is at least one.</summary>
    public IReadOnlyList<MaintainedMachine> Machines { get; internal init; } = [];

    /// <summary>What must hold in every period.</summary>
    public WorkforceLimits Limits { get; internal init; } = new();

    /// <summary>The setting of each of the four goals.</summary>
    public IReadOnlyDictionary<WorkforceGoal, GoalSetting> Goals { get; internal init; } = null!;

    /// <summary>The time that the system has already run without a failure, from which survival time counts on.</summary>
    public double SurvivedTime { get; internal init; }

    /// <summary>The chance of a failure between <see cref="SurvivedTime"/> and the survival time.</summary>
    public double FailureProbability { get; internal init; }

    internal string[] Sections => field ??= [.. Workers.Select(group => group.Section).Distinct()];

    /// <summary>Starts a builder from this problem, to try other limits or goals, or to add to it.</summary>
    /// <returns>A new builder.</returns>
    public WorkforceProblemBuilder ToBuilder() => new(this);
}
