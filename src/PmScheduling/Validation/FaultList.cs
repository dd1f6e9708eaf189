using static System.FormattableString;

namespace PmScheduling;

/// <summary>Collects faults, so that the user sees them all at once.</summary>
internal sealed class FaultList
{
    private readonly List<InputFault> faults = [];

    public bool IsEmpty => faults.Count == 0;

    public void Add(ItemName item, string? field, string message) =>
        faults.Add(new InputFault { Item = item.ToString(), Field = field, Message = message });

    public void RequireNonNegative(ItemName item, string field, double? value)
    {
        if (value is { } number && !(number >= 0 && number <= Limits.MaxNumber))
        {
            Add(item, field, Invariant($"{field} is {number}, but must be a number from 0 to {Limits.MaxNumber:0e0}."));
        }
    }

    public void RequirePositive(ItemName item, string field, double? value, double most = Limits.MaxNumber)
    {
        if (value is { } number && !(number > 0 && number <= most))
        {
            Add(item, field, Invariant($"{field} is {number}, but must be a number above 0 and at most {most:g6}."));
        }
    }

    public void RequireBetween(ItemName item, string field, double? value, double least, double most)
    {
        if (value is { } number && !(number >= least && number <= most))
        {
            Add(item, field, Invariant($"{field} is {number}, but must be a number from {least} to {most}."));
        }
    }

    public void ThrowIfAny()
    {
        if (!IsEmpty)
        {
            throw new InvalidInputException(faults);
        }
    }
}
