using System.Text.Json.Nodes;
using PmScheduling.Fitting;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>
/// The JSON Schemas of this library's types. A generator of OpenAPI cannot work them out from the types, because those are written
/// as files spell them. Every member is thread-safe.
/// </summary>
public static class JsonSchemas
{
    private static readonly Dictionary<Type, (string File, string Pointer)> Places = new()
    {
        [typeof(Problem)] = ("problem", "#"),
        [typeof(Job)] = ("problem", "#/definitions/job"),
        [typeof(Machine)] = ("problem", "#/definitions/machine"),
        [typeof(WorkCalendar)] = ("problem", "#/definitions/calendar"),
        [typeof(Shift)] = ("problem", "#/definitions/shift"),
        [typeof(TimeWindow)] = ("problem", "#/definitions/window"),
        [typeof(ChangeoverRule)] = ("problem", "#/definitions/changeoverRule"),
        [typeof(ChangeoverTable)] = ("problem", "#/definitions/changeoverTable"),
        [typeof(SharedTool)] = ("problem", "#/definitions/tool"),
        [typeof(MaintenanceCrew)] = ("problem", "#/definitions/crew"),

        [typeof(PlanOutline)] = ("plan", "#"),
        [typeof(MachineSequence)] = ("plan", "#/properties/machines/items"),
        [typeof(SequenceStep)] = ("plan", "#/definitions/step"),
        [typeof(Plan)] = ("plan", "#"),
        [typeof(Solution)] = ("plan", "#"),
        [typeof(Replan)] = ("plan", "#"),
        [typeof(RiskReport)] = ("risk", "#"),
        [typeof(MethodComparison)] = ("comparison", "#"),
        [typeof(CrewStudy)] = ("crew", "#"),
        [typeof(Tradeoff)] = ("tradeoff", "#"),

        [typeof(FailureData)] = ("failures", "#"),
        [typeof(LogEvent)] = ("failures", "#/definitions/event"),
        [typeof(Lifetime)] = ("failures", "#/definitions/lifetime"),
        [typeof(FitReport)] = ("fit", "#"),

        [typeof(WorkforceProblem)] = ("workforce", "#"),
        [typeof(WorkerGroup)] = ("workforce", "#/definitions/workerGroup"),
        [typeof(MaintainedMachine)] = ("workforce", "#/definitions/machine"),
        [typeof(SectionWork)] = ("workforce", "#/definitions/work"),
        [typeof(WorkforceLimits)] = ("workforce", "#/definitions/limits"),
        [typeof(Quantity)] = ("workforce", "#/definitions/quantity"),
        [typeof(Assignment)] = ("staffing", "#/definitions/assignment"),
        [typeof(WorkforceSolution)] = ("staffing", "#"),

        [typeof(Objective)] = ("options", "#/definitions/objectiveName"),
        [typeof(ObjectiveParameter)] = ("options", "#/definitions/objectiveName"),
        [typeof(SolveMethod)] = ("options", "#/definitions/method"),
        [typeof(SolveOptions)] = ("options", "#/definitions/solve"),
        [typeof(ReplanOptions)] = ("options", "#/definitions/replan"),
        [typeof(SimulationOptions)] = ("options", "#/definitions/simulation"),
        [typeof(ComparisonOptions)] = ("options", "#/definitions/comparison"),
        [typeof(CrewStudyOptions)] = ("options", "#/definitions/crewStudy"),
        [typeof(TradeoffOptions)] = ("options", "#/definitions/tradeoff"),
        [typeof(FitOptions)] = ("options", "#/definitions/fit"),
        [typeof(WorkforceOptions)] = ("options", "#/definitions/workforce"),
    };

    /// <summary>The types that have a schema.</summary>
    public static IReadOnlyList<Type> Types { get; } = ValueList.Of(Places.Keys);

    /// <summary>A type's schema. It holds no reference, so it can be put anywhere in another document.</summary>
    /// <param name="type">Any type.</param>
    /// <returns>JSON that suits draft 7 and OpenAPI 3.1, or <see langword="null"/> if the type is not one of <see cref="Types"/>.</returns>
    public static string? For(Type type)
    {
        ArgumentNullException.ThrowIfNull(type);
        if (!Places.TryGetValue(type, out (string File, string Pointer) place))
        {
            return null;
        }

        using Stream stream = typeof(JsonSchemas).Assembly.GetManifestResourceStream($"{place.File}.schema.json")!;
        JsonNode file = JsonNode.Parse(stream)!;
        JsonObject schema = Inlined(At(file, place.Pointer), file)!.AsObject();
        schema.Remove("$schema");
        schema.Remove("definitions");
        return schema.ToJsonString();
    }

    private static JsonNode At(JsonNode file, string pointer) => pointer.Split('/').Skip(1).Aggregate(file, (node, name) => node[name]!);

    // No schema refers to itself, so this ends.
    private static JsonNode? Inlined(JsonNode? node, JsonNode file) => node switch
    {
        JsonObject fields when fields["$ref"] is { } pointer => Inlined(At(file, pointer.GetValue<string>()), file),
        JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, Inlined(field.Value, file)))),
        JsonArray items => new JsonArray([.. items.Select(item => Inlined(item, file))]),
        _ => node?.DeepClone(),
    };
}
