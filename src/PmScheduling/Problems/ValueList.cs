using System.Collections.ObjectModel;

namespace PmScheduling;

/// <summary>A read-only copy of a list that compares by its items, so that records holding one compare by value.</summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>(items.ToArray())
{
    public static ValueList<T> None { get; } = new([]);

    public override bool Equals(object? obj) => obj is ValueList<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", this)}]";
}

internal static class ValueList
{
    /// <summary>A copy, in which null counts as empty.</summary>
    public static ValueList<T> Of<T>(IEnumerable<T>? items) =>
        items as ValueList<T> ?? (items is null or IReadOnlyCollection<T> { Count: 0 } ? ValueList<T>.None : new ValueList<T>(items));
}
