using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>A span of time, such as a holiday, a stop or a day of overtime.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record TimeWindow
{
    /// <summary>Makes a window, as in <c>new TimeWindow(40, 48)</c>, or from two dates.</summary>
    /// <param name="from">When it begins.</param>
    /// <param name="to">When it ends; not before it begins.</param>
    public TimeWindow(Moment from, Moment to)
    {
        From = from;
        To = to;
    }

    /// <summary>When it begins.</summary>
    public Moment From { get; }

    /// <summary>When it ends.</summary>
    public Moment To { get; }
}
