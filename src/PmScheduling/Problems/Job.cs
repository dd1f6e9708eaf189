using System.ComponentModel;
using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>An order, or one operation of an order. It runs on one machine, and no other step comes between. Lists are copied.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record Job
{
    /// <summary>The job's id, unique within a problem.</summary>
    public required string Id { get; init; }

    /// <summary>
    /// The processing time without failures, on a machine of speed 1; 0 or more. If only <see cref="Durations"/> is given,
    /// this reads as the least of those.
    /// </summary>
    public double Duration
    {
        get => GivenDuration ?? (Durations.Count == 0 ? 0 : Durations.Values.Min());
        init => GivenDuration = value;
    }

    /// <summary>
    /// The processing time by machine id, which speed does not scale. Without <see cref="Duration"/>, only these machines
    /// may run the job.
    /// </summary>
    public IReadOnlyDictionary<string, double> Durations { get; init => field = ValueMap.Of(value); } = ValueMap.None;

    /// <summary>A description to show beside the id.</summary>
    public string? Name { get; init; }

    /// <summary>How many pieces the job makes, to show in work lists. It changes no time.</summary>
    public double? Quantity { get; init; }

    /// <summary>The earliest start; 0 or more.</summary>
    public double Release { get; init; }

    /// <summary>When the job should end, or <see langword="null"/> if it is never late. Below 0 it is already overdue.</summary>
    public double? Due { get; init; }

    /// <summary>The job's weight in total completion and total tardiness; 0 or more, and 1 by default.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The cost of each unit of time that the job is late; 0 or more.</summary>
    public double LateCost { get; init; }

    /// <summary>The ids of the machines that may run the job, or <see langword="null"/> for all.</summary>
    public IReadOnlyList<string>? AllowedMachines
    {
        get;
        init => field = value is null ? null : ValueList.Of(value);
    }

    /// <summary>The set-up that the job always needs, on top of any changeover; 0 or more.</summary>
    public double Setup { get; init; }

    /// <summary>What the job makes, for changeovers. A job without a family needs none, and leaves the machine without one.</summary>
    public string? Family { get; init; }

    /// <summary>Whether the job starts only where its work fits before the next pause. Its repairs may spill over.</summary>
    public bool Unbroken { get; init; }

    /// <summary>A label that groups the operations of one order.</summary>
    public string? Order { get; init; }

    /// <summary>The ids of the jobs that must end before this one starts.</summary>
    public IReadOnlyList<string> After { get; init => field = ValueList.Of(value); } = ValueList<string>.None;

    /// <summary>The clock time to wait after each job of <see cref="After"/>; 0 or more.</summary>
    public double Lag { get; init; }

    /// <summary>The ids of the tools that the job holds from the start of its set-up to its end.</summary>
    public IReadOnlyList<string> Tools { get; init => field = ValueList.Of(value); } = ValueList<string>.None;

    /// <summary>Sets <see cref="AllowedMachines"/> under its name in files, which Newtonsoft.Json would otherwise pass over.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<string>? Machines { init => AllowedMachines = value; }

    internal double? GivenDuration { get; init; }

    /// <summary>Keeps Newtonsoft.Json from saving a <see cref="Duration"/> that was not given, which would open every machine to the job.</summary>
    /// <returns>Whether a duration was given.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool ShouldSerializeDuration() => GivenDuration is not null;
}
