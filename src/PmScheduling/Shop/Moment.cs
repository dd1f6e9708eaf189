using System.Globalization;
using System.Runtime.Serialization;

namespace PmScheduling;

/// <summary>A point in time: hours from the problem's start, or a local date. A number or a date converts to it.</summary>
[DataContract] // Without it, Newtonsoft.Json would read every moment as hour 0.
public readonly record struct Moment
{
    private readonly double hours;

    /// <summary>The moment at a time of the plan.</summary>
    /// <param name="hours">Hours from the problem's start.</param>
    public Moment(double hours) => this.hours = hours;

    /// <summary>The moment at a date. The problem then needs a start.</summary>
    /// <param name="date">The plant's local date and time.</param>
    public Moment(DateTime date) => Date = date;

    /// <summary>Hours from the problem's start, or <see langword="null"/> if the moment is a date.</summary>
    [DataMember]
    public double? Hours { get => Date is null ? hours : null; private init => hours = value ?? 0; }

    /// <summary>The local date and time, or <see langword="null"/> if the moment is in hours.</summary>
    [DataMember]
    public DateTime? Date { get; private init; }

    /// <inheritdoc cref="Moment(double)"/>
    public static implicit operator Moment(double hours) => new(hours);

    /// <inheritdoc cref="Moment(DateTime)"/>
    public static implicit operator Moment(DateTime date) => new(date);

    /// <summary>The hours, or the date as files write it.</summary>
    /// <returns>Text fit to show to a user.</returns>
    public override string ToString() =>
        Date?.ToString("yyyy-MM-ddTHH:mm", CultureInfo.InvariantCulture) ?? hours.ToString(CultureInfo.InvariantCulture);

    /// <summary>NaN for a date without a start.</summary>
    internal double HoursFrom(DateTime? start) => Date is { } date ? (date - start)?.TotalHours ?? double.NaN : hours;
}
