#if !NET9_0_OR_GREATER
using System.Diagnostics.Metrics;

namespace PmScheduling;

/// <summary>What .NET 8 lacks, under the names of the later runtimes, whose own are used there.</summary>
internal static class Net8
{
    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> items) => items.Select((item, index) => (index, item));

    public static IEnumerable<KeyValuePair<TKey, int>> CountBy<T, TKey>(this IEnumerable<T> items, Func<T, TKey> keyOf, IEqualityComparer<TKey>? comparer = null) =>
        items.GroupBy(keyOf, comparer).Select(group => KeyValuePair.Create(group.Key, group.Count()));

    // Without it, an array would be taken for a span and reversed in place.
    public static IEnumerable<T> Reverse<T>(this T[] items) => Enumerable.Reverse(items);

    public static Histogram<T> CreateHistogram<T>(
        this Meter meter, string name, string unit, string description, IEnumerable<KeyValuePair<string, object?>>? tags, InstrumentAdvice<T> advice)
        where T : struct => meter.CreateHistogram<T>(name, unit, description, tags ?? []);
}

/// <summary>On .NET 8, an instrument takes no advice, so this is dropped.</summary>
internal sealed class InstrumentAdvice<T>
{
    public IReadOnlyList<T>? HistogramBucketBoundaries { get; init; }
}

internal sealed class Lock;

/// <summary>On .NET 8, a dictionary keeps the order of adding as long as nothing is removed.</summary>
internal sealed class OrderedDictionary<TKey, TValue>(IEqualityComparer<TKey>? comparer = null) : Dictionary<TKey, TValue>(comparer)
    where TKey : notnull
{
    [Obsolete("Later entries would lose their order.", error: true)]
    public new bool Remove(TKey key) => base.Remove(key);
}
#endif
