using System.Diagnostics.CodeAnalysis;

namespace PmScheduling;

/// <summary>
/// An objective in the query or the route of a minimal API, as in <c>?objective=total-tardiness</c>. There, the enum itself
/// binds only from its members' names.
/// </summary>
public readonly struct ObjectiveParameter : IParsable<ObjectiveParameter>
{
    private ObjectiveParameter(Objective value) => Value = value;

    /// <summary>The objective that was named.</summary>
    public Objective Value { get; }

    /// <summary>Reads a name such as <c>total-tardiness</c> or <c>TotalTardiness</c>, in any letter case.</summary>
    /// <param name="s">The name.</param>
    /// <param name="provider">Not used.</param>
    /// <returns>The parameter.</returns>
    /// <exception cref="FormatException">No objective has that name. The inner exception is the <see cref="InvalidInputException"/>.</exception>
    public static ObjectiveParameter Parse(string s, IFormatProvider? provider)
    {
        ArgumentNullException.ThrowIfNull(s);
        try
        {
            return new ObjectiveParameter(ObjectiveConverter.Parse(s));
        }
        catch (InvalidInputException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    /// <summary>Reads a name as <see cref="Parse"/> does, without throwing.</summary>
    /// <param name="s">The name.</param>
    /// <param name="provider">Not used.</param>
    /// <param name="result">The parameter, if the name is known.</param>
    /// <returns>Whether the name is known.</returns>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out ObjectiveParameter result)
    {
        Objective? objective = ObjectiveConverter.Find(s);
        result = new ObjectiveParameter(objective ?? default);
        return objective is not null;
    }

    /// <summary>The objective's name in files.</summary>
    /// <returns>A name such as <c>total-tardiness</c>.</returns>
    public override string ToString() => Value.ToName();
}
