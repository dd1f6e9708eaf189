using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>How to size a workforce. Every setting has a default.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record WorkforceOptions
{
    /// <summary>The method; <see cref="WorkforceMethod.Auto"/> by default.</summary>
    public WorkforceMethod Method { get; init; }

    /// <summary>
    /// Looks for the fewest people who cover the work within the constraints, and among those the cheapest, in place of the
    /// highest satisfaction. Goals then count only through <see cref="GoalSetting.MinMembership"/>.
    /// </summary>
    public bool FewestPeople { get; init; }

    /// <summary>
    /// How long the whole call may take; 0 or more. Without a limit the search stops on a count of work, and one
    /// <see cref="Seed"/> gives one staffing.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The seed of every random choice; 1 by default.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Told of each feasible staffing that raises the satisfaction, from the solver's thread. With shared crews or <see cref="FewestPeople"/>, only of the last.</summary>
    public IProgress<WorkforceProgress>? Progress { get; init; }
}
