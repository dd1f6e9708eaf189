using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace PmScheduling.Workforce;

/// <summary>
/// A workforce input that may be uncertain, or differ from period to period. A plain number converts to one.
/// Values are checked when the problem is built.
/// </summary>
[JsonConverter(typeof(FileFormatConverter))]
[DataContract] // Without it, Newtonsoft.Json would read every quantity as 0.
public sealed record Quantity
{
    private Quantity()
    {
    }

    /// <summary>The low end of a range, or the number itself; 0 for a list.</summary>
    [DataMember]
    public double Low { get; private init; }

    /// <summary>The high end of a range, or the number itself; 0 for a list.</summary>
    [DataMember]
    public double High { get; private init; }

    /// <summary>The confidence of a range; <see langword="null"/> for a number or a list.</summary>
    [DataMember]
    public double? Confidence { get; private init; }

    /// <summary>The value in each period; <see langword="null"/> if one serves for all.</summary>
    [DataMember]
    public IReadOnlyList<Quantity>? Periods { get; private init => field = value is null ? null : ValueList.Of(value); }

    /// <summary>The same number in every period.</summary>
    /// <param name="value">The number.</param>
    public static implicit operator Quantity(double value) => Of(value);

    /// <summary>The same number in every period.</summary>
    /// <param name="value">The number.</param>
    /// <returns>The quantity.</returns>
    public static Quantity Of(double value) => new() { Low = value, High = value };

    /// <summary>A range, which stands for low + (1 − confidence) · (high − low) in every period.</summary>
    /// <param name="low">The least that it may be.</param>
    /// <param name="high">The most that it may be.</param>
    /// <param name="confidence">From 0 to 1: the chance that the true value is at least the one that is used.</param>
    /// <returns>The quantity.</returns>
    public static Quantity Between(double low, double high, double confidence) => new() { Low = low, High = high, Confidence = confidence };

    /// <summary>One number or range for each period.</summary>
    /// <param name="values">As many as the problem has periods.</param>
    /// <returns>The quantity.</returns>
    public static Quantity PerPeriod(params IEnumerable<Quantity> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new() { Periods = [.. values] };
    }

    /// <inheritdoc cref="PerPeriod(IEnumerable{Quantity})"/>
    public static Quantity PerPeriod(params Quantity[] values) => PerPeriod(values.AsEnumerable());

    /// <summary>The number that the model uses in a period.</summary>
    /// <param name="period">The period, counted from 1.</param>
    /// <returns>The number, or what the range stands for.</returns>
    public double ValueIn(int period) =>
        Periods is null ? Core.Workforce.Formulas.crisp(Low, High, Confidence ?? 1) : Periods[period - 1].ValueIn(period);

    /// <summary>The number, the range or the list.</summary>
    /// <returns>Text fit to show to a user.</returns>
    public override string ToString() => Periods?.ToString()
        ?? (Confidence is null ? FormattableString.Invariant($"{Low}") : FormattableString.Invariant($"{Low} to {High} at confidence {Confidence}"));
}
