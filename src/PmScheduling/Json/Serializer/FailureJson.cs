using System.Text.Json;
using PmScheduling.Fitting;

namespace PmScheduling;

/// <summary>The data of a fit as JSON, with a field for each property.</summary>
internal static class FailureJson
{
    public static FailureData ReadData(JsonFields fields)
    {
        fields.Allow("events", "lifetimes", "groups");
        return new FailureData
        {
            Events = [.. fields.Objects("events", "event").Select(ReadEvent)],
            Lifetimes = [.. fields.Objects("lifetimes", "lifetime").Select(ReadLifetime)],
            Groups = ReadGroups(fields),
        };
    }

    public static LogEvent ReadEvent(JsonFields fields)
    {
        fields.Allow("machine", "kind", "time", "date", "duration", "source");
        return new LogEvent
        {
            Machine = fields.Text("machine", required: true) ?? "",
            Kind = fields.Choice<EventKind>("kind", kind => JsonText.NameOf(kind), required: true) ?? default,
            Time = fields.Number("time"),
            Date = fields.Instant("date"),
            Duration = fields.Number("duration"),
            Source = fields.Text("source"),
        };
    }

    public static Lifetime ReadLifetime(JsonFields fields)
    {
        fields.Allow("time", "failed", "entry", "lastSeenWorking", "count", "machine", "source");
        var life = new Lifetime { Time = fields.Number("time", required: true) ?? 0 };
        return life with
        {
            Failed = fields.Flag("failed") ?? life.Failed,
            Entry = fields.Number("entry") ?? life.Entry,
            LastSeenWorking = fields.Number("lastSeenWorking"),
            Count = fields.Whole("count") ?? life.Count,
            Machine = fields.Text("machine") ?? life.Machine,
            Source = fields.Text("source"),
        };
    }

    public static void WriteData(Utf8JsonWriter writer, FailureData data)
    {
        writer.WriteObjectsIfAny("events", data.Events, WriteEvent);
        writer.WriteObjectsIfAny("lifetimes", data.Lifetimes, WriteLifetime);
        if (data.Groups.Count > 0)
        {
            writer.WriteStartObject("groups");
            foreach ((string machine, string group) in data.Groups)
            {
                writer.WriteString(machine, group);
            }

            writer.WriteEndObject();
        }
    }

    public static void WriteEvent(Utf8JsonWriter writer, LogEvent entry)
    {
        writer.WriteString("machine", entry.Machine);
        writer.WriteString("kind", JsonText.NameOf(entry.Kind));
        writer.WriteIfGiven("time", entry.Time);
        writer.WriteInstant("date", entry.Date);
        writer.WriteIfGiven("duration", entry.Duration);
        writer.WriteIfGiven("source", entry.Source);
    }

    public static void WriteLifetime(Utf8JsonWriter writer, Lifetime life)
    {
        writer.WriteString("machine", life.Machine);
        writer.WriteNumber("time", life.Time);
        writer.WriteBoolean("failed", life.Failed);
        writer.WriteUnless("entry", life.Entry);
        writer.WriteIfGiven("lastSeenWorking", life.LastSeenWorking);
        writer.WriteUnless("count", life.Count, usual: 1);
        writer.WriteIfGiven("source", life.Source);
    }

    private static Dictionary<string, string> ReadGroups(JsonFields data)
    {
        Dictionary<string, string> groups = [];
        if (data.Object("groups", "groups") is { } fields)
        {
            foreach (string machine in data.Find("groups")!.Value.EnumerateObject().Select(property => property.Name))
            {
                if (fields.Text(machine) is { } group && !groups.TryAdd(machine, group))
                {
                    fields.Fault(machine, $"{machine} is given twice; keep one.");
                }
            }
        }

        return groups;
    }
}
