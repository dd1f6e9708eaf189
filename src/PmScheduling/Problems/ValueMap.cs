using System.Collections.ObjectModel;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>A read-only copy of numbers by id that compares by its entries, as <see cref="ValueList{T}"/> does.</summary>
internal sealed class ValueMap(IEnumerable<KeyValuePair<string, double>> entries)
    : ReadOnlyDictionary<string, double>(new Dictionary<string, double>(entries, StringComparer.Ordinal))
{
    public static ValueMap None { get; } = new([]);

    public static ValueMap Of(IReadOnlyDictionary<string, double>? entries) =>
        entries as ValueMap ?? (entries is null or { Count: 0 } ? None : new ValueMap(entries));

    public override bool Equals(object? obj) =>
        obj is ValueMap other && Count == other.Count && this.All(entry => other.TryGetValue(entry.Key, out double value) && value.Equals(entry.Value));

    public override int GetHashCode() => this.Aggregate(0, (hash, entry) => hash ^ HashCode.Combine(entry.Key, entry.Value));

    public override string ToString() => $"[{string.Join(", ", this.Select(entry => Invariant($"{entry.Key}: {entry.Value}")))}]";
}
