using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>The profile file.</summary>
internal static class ProfileJson
{
    private const int FormatVersion = 1;

    private static string HowToEdit => "Each entry that ends in a question mark is a guess. Take the mark away to confirm it, or write another value. "
        + $"Where a question suggests {TableSetting.Columns}, write that field as the column's value. In the jobs, carry shows a column beside the name.";

    public static ProfileParts Read(JsonElement json)
    {
        List<InputFault> faults = [];
        JsonFields root = JsonFields.Root(json, "profile", FormatVersion, faults);
        root.Allow("formatVersion", "help", "questions", "tables", "otherSheets", "assume", "priorities", "shifts", "where", "statuses", "events", "timeUnit", "encoding");
        root.Find("tables", required: true);
        var parts = new ProfileParts
        {
            Questions = root.Texts("questions") ?? [],
            Tables = Map(root, "tables", (tables, name) => tables.Object(name, name) is { } table ? ReadTable(table) : new SavedTable()),
            OtherSheets = Choices(root, "otherSheets", (_, use) => use == ColumnUse.Ignore ? null : $"write {ColumnUse.Ignore}; to read the sheet, move its name to a table."),
            Assumptions = Choices(root, "assume", Question.FaultIn),
            Priorities = Map(root, "priorities", (weights, name) => weights.Number(name, required: true) is var weight && weight < 0
                ? weights.Mistyped<double>(name, weights.Find(name)!.Value, "a weight of 0 or more")
                : weight ?? 0),
            Shifts = root.Text("shifts") is { } hours && root.Try(() => ShiftTable.Parse(hours)) is not null ? hours : null,
            Options = new TableOptions
            {
                Filters = [.. root.Objects("where", "filter").Select(ReadFilter)],
                StatusWords = Choices(root, "statuses", StatusFault).ToDictionary(each => each.Key, each => each.Value.Value == RowStatus.Use),
                EventWords = Map(root, "events", (events, word) => events.Text(word) == ColumnUse.Ignore ? null : events.Choice<EventKind>(word, kind => JsonText.NameOf(kind), required: true)),
                TimeUnit = root.Find("timeUnit") is { ValueKind: JsonValueKind.String } && TimeUnit.Named(root.Text("timeUnit")!)?.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : root.Seconds("timeUnit"),
                Encoding = root.Text("encoding"),
            },
        };
        return faults.Count == 0 ? parts : throw new InvalidInputException(faults);
    }

    // People edit this file, and it is never put into a web page, so quotation marks and signs stay as they are.
    public static string ToText(ProfileParts parts)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Write(writer, parts);
        }

        return Encoding.UTF8.GetString(stream.ToArray()).Replace("\r\n", "\n", StringComparison.Ordinal) + "\n";
    }

    private static SavedTable ReadTable(JsonFields table)
    {
        table.Allow("sheet", "columns", "unread", "units", "statuses", "decimal", "dateOrder");
        Dictionary<string, Choice> columns = Choices(table, "columns", (_, _) => null);
        return new SavedTable
        {
            Sheet = table.Text("sheet"),
            Columns = table.Find("columns") is null ? null : columns,
            Unread = table.Texts("unread") ?? [],
            Units = Choices(table, "units", (header, unit) =>
                !columns.ContainsKey(header) ? "the table has no such column; spell it as under columns." : TimeUnit.Named(unit) is null ? $"{TimeUnit.Unknown(unit)}." : null),
            Statuses = Choices(table, "statuses", StatusFault),
            DecimalMark = table.Choice<DecimalMark>("decimal", mark => JsonText.NameOf(mark)),
            DateOrder = table.Choice<DateOrder>("dateOrder", NameOf),
        };
    }

    private static RowFilter ReadFilter(JsonFields filter)
    {
        filter.Allow("header", "values", "excludes");
        return new RowFilter { Header = filter.Text("header", required: true) ?? "", Values = filter.Texts("values", required: true) ?? [], Excludes = filter.Flag("excludes") ?? false };
    }

    private static string NameOf(DateOrder order) => order == DateOrder.DayFirst ? "dmy" : "mdy";

    private static string? StatusFault(string word, string use) => use is RowStatus.Use or RowStatus.Skip ? null : $"write {RowStatus.Use} or {RowStatus.Skip}.";

    private static Dictionary<string, Choice> Choices(JsonFields parent, string field, Func<string, string, string?> faultIn) => Map(parent, field, (entries, name) =>
    {
        Choice? choice = entries.Text(name, required: true) is { } text ? Choice.Parse(text) : null;
        if (choice is { } given && faultIn(name, given.Value) is { } fault)
        {
            entries.Fault(name, $"{Words.Quoted(name)} is {Words.Quoted(given.Value)}: {fault}");
        }

        return choice ?? new Choice("");
    });

    private static Dictionary<string, T> Map<T>(JsonFields parent, string field, Func<JsonFields, string, T> read)
    {
        Dictionary<string, T> map = [];
        if (parent.Object(field, parent.Item == "profile" ? field : $"{parent.Item}, {field}") is { } entries)
        {
            foreach (string name in parent.Find(field)!.Value.EnumerateObject().Select(entry => entry.Name).Where(name => !map.TryAdd(name, read(entries, name))))
            {
                entries.Fault(name, $"{Words.Quoted(name)} is given twice; keep one.");
            }
        }

        return map;
    }

    private static void Write(Utf8JsonWriter writer, ProfileParts parts)
    {
        TableOptions options = parts.Options;
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WriteIfGiven("help", parts.Questions.Length > 0 ? HowToEdit : null);
        writer.WriteIfGiven("questions", parts.Questions.Length > 0 ? parts.Questions : null);
        writer.WriteStartObject("tables");
        foreach ((string name, SavedTable table) in parts.Tables)
        {
            writer.WriteStartObject(name);
            writer.WriteIfGiven("sheet", table.Sheet);
            WriteMap(writer, "columns", table.Columns ?? [], use => $"{use}");
            writer.WriteIfGiven("unread", table.Unread.Length > 0 ? table.Unread : null);
            WriteMap(writer, "units", table.Units, unit => $"{unit}");
            WriteMap(writer, "statuses", table.Statuses, use => $"{use}");
            writer.WriteIfGiven("decimal", table.DecimalMark is { } mark ? JsonText.NameOf(mark) : null);
            writer.WriteIfGiven("dateOrder", table.DateOrder is { } order ? NameOf(order) : null);
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
        WriteMap(writer, "otherSheets", parts.OtherSheets, use => $"{use}");
        WriteMap(writer, "assume", parts.Assumptions, answer => $"{answer}");
        if (parts.Priorities.Count > 0)
        {
            writer.WriteStartObject("priorities");
            parts.Priorities.ToList().ForEach(priority => writer.WriteNumber(priority.Key, priority.Value));
            writer.WriteEndObject();
        }

        writer.WriteIfGiven("shifts", parts.Shifts);
        writer.WriteObjectsIfAny("where", options.Filters, (_, filter) =>
        {
            writer.WriteString("header", filter.Header);
            writer.WriteIfGiven("values", filter.Values);
            writer.WriteIfTrue("excludes", filter.Excludes);
        });
        WriteMap(writer, "statuses", options.StatusWords, counts => counts ? RowStatus.Use : RowStatus.Skip);
        WriteMap(writer, "events", options.EventWords, kind => kind is null ? ColumnUse.Ignore : JsonText.NameOf(kind.Value));
        if (options.TimeUnit is { } length && TimeUnit.Lasting(length) is var unit && TimeUnit.Named(unit.Name) == unit)
        {
            writer.WriteString("timeUnit", unit.Name);
        }
        else
        {
            writer.WriteSeconds("timeUnit", options.TimeUnit);
        }

        writer.WriteIfGiven("encoding", options.Encoding);
        writer.WriteEndObject();
    }

    private static void WriteMap<T>(Utf8JsonWriter writer, string name, IReadOnlyDictionary<string, T> map, Func<T, string> spell)
    {
        if (map.Count > 0)
        {
            writer.WriteStartObject(name);
            map.ToList().ForEach(entry => writer.WriteString(entry.Key, spell(entry.Value)));
            writer.WriteEndObject();
        }
    }
}
