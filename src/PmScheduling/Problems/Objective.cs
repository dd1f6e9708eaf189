using System.ComponentModel;
using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>What a plan minimises.</summary>
[JsonConverter(typeof(FileFormatConverter))]
[TypeConverter(typeof(ObjectiveTypeConverter))]
public enum Objective
{
    /// <summary>The latest job end, when every job takes its duration plus its expected repair time.</summary>
    Makespan = 0,

    /// <summary>The sum over jobs of weight × end.</summary>
    TotalCompletion = 1,

    /// <summary>The sum over jobs of weight × time past the due date.</summary>
    TotalTardiness = 2,

    /// <summary>The mean, over random failures, of the time at which the last job really ends.</summary>
    MeanMakespan = 3,

    /// <summary>The sum of the costs of PMs, failures, set-ups, work, lateness and makespan. The problem must give some cost.</summary>
    TotalCost = 4,

    /// <summary>The mean, over random failures, of the sum over jobs of weight × time past the due date.</summary>
    MeanTardiness = 5,

    /// <summary>
    /// The mean of the total cost over random failures, plus the wear left behind: the objective for a running plant. Without any
    /// cost it counts hours: a job's weight for each hour late, and 1 for each hour of maintenance, repair and set-up.
    /// </summary>
    MeanCost = 6,
}
