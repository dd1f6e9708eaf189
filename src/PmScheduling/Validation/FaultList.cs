using static System.FormattableString;

namespace PmScheduling;

/// <summary>Collects faults, so that the user sees them all at once.</summary>
internal sealed class FaultList
{
    private readonly List<InputFault> faults = [];

    public bool IsEmpty => faults.Count == 0;

    public int Count => faults.Count;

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

    /// <returns>The moment in hours from the start, or <see langword="null"/> after a fault.</returns>
    public double? RequireTime(ItemName item, string field, Moment moment, DateTime? start)
    {
        double hours = moment.HoursFrom(start);
        if (Math.Abs(hours) <= Limits.MaxNumber)
        {
            return hours;
        }

        Add(item, field, moment.Date is null
            ? Invariant($"{field} is {moment}, but must be a number from -{Limits.MaxNumber:0e0} to {Limits.MaxNumber:0e0}.")
            : $"{field} has the date {moment}, but the problem has no start to count from; give start a date and time, or use hours.");
        return null;
    }

    public void RequireKnown(ItemName item, string field, string kind, string? id, HashSet<string> known)
    {
        if (id is not null && !known.Contains(id))
        {
            Add(item, field, $"{field} names the unknown {kind} \"{id}\"; use the id of one of the problem's {kind}s.");
        }
    }

    public void RequireAllKnown(ItemName item, string field, string kind, IEnumerable<string?> ids, HashSet<string> known)
    {
        foreach (string? id in ids)
        {
            RequireKnown(item, field, kind, id ?? "", known);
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
