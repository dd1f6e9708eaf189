using System.Text.Json.Serialization;

namespace PmScheduling.Fitting;

/// <summary>What is known of machines' failures: an event log or life data, not both.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class FailureData
{
    /// <summary>The entries of a maintenance log, in any order. The list is copied.</summary>
    public IReadOnlyList<LogEvent> Events { get; init => field = new ValueList<LogEvent>(value); } = [];

    /// <summary>Lives, whose ages count from new. The list is copied.</summary>
    public IReadOnlyList<Lifetime> Lifetimes { get; init => field = new ValueList<Lifetime>(value); } = [];

    /// <summary>
    /// Each machine's group, such as its model, for <see cref="FitOptions.Pool"/>. If it is empty, all machines are alike;
    /// otherwise a machine that it lacks is fitted alone. It is copied.
    /// </summary>
    public IReadOnlyDictionary<string, string> Groups
    {
        get;
        init => field = value.ToDictionary().AsReadOnly();
    } = new Dictionary<string, string>().AsReadOnly();
}
