using System.Globalization;
using System.Text.Json;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>
/// Reads the fields of one JSON object. A fault is noted and reading goes on, so that the user sees them all at once.
/// A field that is <c>null</c> counts as left out.
/// </summary>
internal readonly struct JsonFields(JsonElement element, Func<string> item, List<InputFault> faults, bool isRoot = false)
{
    // A wrong file of the largest size could otherwise fill the memory with its faults.
    private const int MostFaults = 10_000;

    private static readonly string[] DateForms = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss.FFFFFFF"];

    /// <summary>Opens a file's top object, and refuses a format that is newer than <paramref name="newestVersion"/>.</summary>
    public static JsonFields Root(JsonElement json, string kind, int newestVersion, List<InputFault> faults)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException(kind, $"the file holds {Show(json)}, but must hold one JSON object in braces.");
        }

        var root = new JsonFields(json, () => kind, faults, isRoot: true);
        if (root.Number("formatVersion") is { } version && !(double.IsInteger(version) && version >= 1 && version <= newestVersion))
        {
            throw new InvalidInputException(kind, version > newestVersion
                ? Invariant($"formatVersion is {version}, which is newer than this release reads ({newestVersion}); update PmScheduling.")
                : Invariant($"formatVersion is {version}, but must be {newestVersion}."));
        }

        return root;
    }

    /// <summary>Reads an object that stands alone, such as one job, and throws if it has faults.</summary>
    public static T ReadAlone<T>(JsonElement json, string kind, Func<JsonFields, T?> read)
        where T : class
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException(kind, $"it is {Show(json)}, but must be an object in braces.");
        }

        List<InputFault> faults = [];
        T? value = read(new JsonFields(json, () => NameOf(json, kind, index: null), faults, isRoot: true));
        return faults.Count == 0 ? value! : throw new InvalidInputException(faults);
    }

    /// <summary>What faults call this object.</summary>
    public string Item => item();

    /// <summary>The same object under another name, for one that has no id.</summary>
    public JsonFields Named(string name) => new(element, () => name, faults);

    /// <summary>Another object of the same file.</summary>
    public JsonFields Open(JsonElement value, string name) => new(value, () => name, faults);

    public void Fault(string? field, string message)
    {
        faults.Add(new InputFault { Item = item(), Field = field, Message = message });
        if (faults.Count >= MostFaults)
        {
            faults.Insert(0, new InputFault { Item = item(), Message = Invariant($"reading stopped here, after {MostFaults:N0} faults; mend those below first.") });
            throw new InvalidInputException(faults);
        }
    }

    /// <summary>Faults every field that is repeated or is not one of <paramref name="known"/>, which holds at most 64.</summary>
    public void Allow(params ReadOnlySpan<string> known)
    {
        ulong seen = 0;
        foreach (JsonProperty property in element.EnumerateObject())
        {
            string name = property.Name;
            int index = known.IndexOf(name);
            if (isRoot && name == "$schema")
            {
                continue;
            }

            if (index < 0)
            {
                string[] names = [.. known];
                Fault(name, Spelling.Nearest(name, names) is { } meant
                    ? $"unknown field \"{name}\"; did you mean \"{meant}\"?"
                    : $"unknown field \"{name}\"; the fields are {string.Join(", ", names)}.");
            }
            else if ((seen & (1UL << index)) != 0)
            {
                Fault(name, $"{name} is given twice; keep one.");
            }
            else
            {
                seen |= 1UL << index;
            }
        }
    }

    public JsonElement? Find(string field, bool required = false)
    {
        if (element.TryGetProperty(field, out JsonElement value) && value.ValueKind != JsonValueKind.Null)
        {
            return value;
        }

        if (required)
        {
            Fault(field, $"{field} is missing; add it.");
        }

        return null;
    }

    public double? Number(string field, bool required = false) => Find(field, required) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Number } value => value.GetDouble(),
        { } value => Mistyped<double?>(field, value, "a finite number without quotes, such as 12.5"),
    };

    /// <summary>Text, or a number as it is written, since ids are often typed without quotes.</summary>
    public string? Text(string field, bool required = false) => Find(field, required) is { } value ? AsText(field, value) : null;

    public string[]? Texts(string field, bool required = false)
    {
        JsonFields self = this;
        return List(field, required)?.EnumerateArray().Select(value => self.AsText(field, value)).OfType<string>().ToArray();
    }

    public bool? Flag(string field) => Find(field) switch
    {
        null => null,
        { ValueKind: JsonValueKind.True or JsonValueKind.False } value => value.GetBoolean(),
        { } value => Mistyped<bool?>(field, value, "true or false, without quotes"),
    };

    /// <summary>Hours, or a date.</summary>
    public Moment? Moment(string field, bool required = false) => Find(field, required) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Number } value => new Moment(value.GetDouble()),
        _ => Date(field) is { } date ? new Moment(date) : null,
    };

    public double[]? Row(string field) => List(field, required: false) is { } list ? AsRow(field, list) : null;

    public double[][]? Rows(string field)
    {
        JsonFields self = this;
        return List(field, required: true)?.EnumerateArray().Select(row => self.AsRow(field, row)).ToArray();
    }

    public DateTime? Date(string field) => Find(field) switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } value when DateTime.TryParseExact(
            value.GetString()!.Replace(' ', 'T'), DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date) => date,
        { } value => Mistyped<DateTime?>(field, value, "a local date and time without a zone, such as \"2026-03-30T06:00\""),
    };

    /// <summary>The object in a field, called <paramref name="name"/> in faults.</summary>
    public JsonFields? Object(string field, string name) => Find(field) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Object } value => Open(value, name),
        { } value => Mistyped<JsonFields?>(field, value, "an object in braces"),
    };

    /// <summary>Every field of an object that maps the user's own names to numbers.</summary>
    public Dictionary<string, double> Numbers()
    {
        Dictionary<string, double> numbers = [];
        foreach (JsonProperty property in element.EnumerateObject())
        {
            string name = property.Name;
            if (property.Value.ValueKind != JsonValueKind.Number)
            {
                Mistyped<double>(name, property.Value, "a finite number without quotes, such as 12.5");
            }
            else if (!numbers.TryAdd(name, property.Value.GetDouble()))
            {
                Fault(name, $"{name} is given twice; keep one.");
            }
        }

        return numbers;
    }

    /// <summary>The objects of a list, each named in faults as <paramref name="kind"/> with its id or its position.</summary>
    public IEnumerable<JsonFields> Objects(string field, string kind, bool required = false, int most = int.MaxValue)
    {
        if (List(field, required) is not { } list)
        {
            yield break;
        }

        if (list.GetArrayLength() > most)
        {
            throw new InvalidInputException(item(), Invariant($"it has {list.GetArrayLength():N0} {field}, but the limit is {most:N0}; split it into smaller problems."));
        }

        foreach ((int index, JsonElement value) in list.EnumerateArray().Index())
        {
            if (value.ValueKind == JsonValueKind.Object)
            {
                yield return new JsonFields(value, () => NameOf(value, kind, index), faults);
            }
            else
            {
                Fault(field, $"{kind} number {index + 1} is {Show(value)}, but must be an object in braces.");
            }
        }
    }

    private static string NameOf(JsonElement value, string kind, int? index) =>
        value.TryGetProperty("id", out JsonElement id) && id.ValueKind is JsonValueKind.String or JsonValueKind.Number
            ? $"{kind} \"{id}\""
            : index is null ? kind : $"{kind} number {index + 1}";

    private static string Show(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        _ => value.GetRawText() is { Length: > 60 } text ? $"{text[..60]}..." : value.GetRawText(),
    };

    private JsonElement? List(string field, bool required) => Find(field, required) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } value => value,
        { } value => Mistyped<JsonElement?>(field, value, "a list in square brackets"),
    };

    private double[] AsRow(string field, JsonElement row)
    {
        JsonFields self = this;
        return row.ValueKind == JsonValueKind.Array
            ? [.. row.EnumerateArray().Select(cell => cell.ValueKind == JsonValueKind.Number ? cell.GetDouble() : self.Mistyped<double>(field, cell, "a number"))]
            : Mistyped<double[]>(field, row, "a list of numbers in square brackets") ?? [];
    }

    private string? AsText(string field, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number => value.GetRawText(),
        _ => Mistyped<string>(field, value, "text in quotes"),
    };

    public T? Mistyped<T>(string field, JsonElement value, string expected)
    {
        Fault(field, $"{field} is {Show(value)}, but must be {expected}.");
        return default;
    }
}
