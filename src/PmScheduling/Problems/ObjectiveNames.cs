namespace PmScheduling;

/// <summary>The names that files and the command line give to objectives.</summary>
public static class ObjectiveNames
{
    internal static string List => string.Join(", ", Enum.GetValues<Objective>().Select(ToName));

    /// <summary>Whether the value is a mean over random failures.</summary>
    internal static bool IsMean(this Objective objective) => objective.Planned() != objective;

    /// <summary>The objective that measures the same at the planned times.</summary>
    internal static Objective Planned(this Objective objective) => objective switch
    {
        Objective.MeanMakespan => Objective.Makespan,
        Objective.MeanTardiness => Objective.TotalTardiness,
        Objective.MeanCost => Objective.TotalCost,
        _ => objective,
    };

    /// <summary>The objective's name, such as <c>total-tardiness</c>.</summary>
    /// <param name="objective">The objective.</param>
    /// <returns>Its name.</returns>
    public static string ToName(this Objective objective) => objective switch
    {
        Objective.Makespan => "makespan",
        Objective.TotalCompletion => "total-completion",
        Objective.TotalTardiness => "total-tardiness",
        Objective.MeanMakespan => "mean-makespan",
        Objective.TotalCost => "total-cost",
        Objective.MeanTardiness => "mean-tardiness",
        Objective.MeanCost => "mean-cost",
        _ => throw new InvalidInputException("objective", $"{objective} is unknown; use one of {List}."),
    };

    /// <summary>Finds an objective by name, in any letter case.</summary>
    /// <param name="name">A name such as <c>makespan</c>.</param>
    /// <returns>The objective.</returns>
    /// <exception cref="InvalidInputException">No objective has that name.</exception>
    public static Objective Parse(string name)
    {
        foreach (Objective objective in Enum.GetValues<Objective>())
        {
            if (string.Equals(objective.ToName(), name, StringComparison.OrdinalIgnoreCase))
            {
                return objective;
            }
        }

        throw new InvalidInputException("objective", $"\"{name}\" is unknown; use one of {List}.");
    }
}
