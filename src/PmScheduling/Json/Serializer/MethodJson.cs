using System.Text.Json;

namespace PmScheduling;

/// <summary>A method by its name, or as an object with its <c>name</c> and its settings.</summary>
internal static class MethodJson
{
    public static SolveMethod? Read(JsonFields owner, string field) => owner.Find(field) is { } value ? Read(owner, field, value) : null;

    public static SolveMethod[]? ReadAll(JsonFields owner, string field) => owner.Find(field) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(value => Read(owner, field, value)).OfType<SolveMethod>()],
        { } value => owner.Mistyped<SolveMethod[]>(field, value, "a list in square brackets"),
    };

    public static void Write(Utf8JsonWriter writer, SolveMethod method)
    {
        if (SolveMethod.All.Contains(method))
        {
            writer.WriteStringValue(method.Name);
            return;
        }

        writer.WriteStartObject();
        writer.WriteString("name", method.Name);
        switch (method)
        {
            case FirstFitMethod firstFit:
                writer.WriteBoolean("exchanges", firstFit.Exchanges);
                break;
            case RjLptMethod rjLpt:
                writer.WriteBoolean("oneJobPerMachine", rjLpt.OneJobPerMachine);
                break;
            case TwoPhaseMethod twoPhase:
                writer.WriteNumber("rho", twoPhase.Rho);
                break;
            case HcMethod hc:
                writer.WriteNumber("omega", hc.Omega);
                break;
            case HcsaMethod hcsa:
                writer.WriteNumber("omega", hcsa.Omega);
                writer.WriteNumber("initialTemperature", hcsa.InitialTemperature);
                writer.WriteNumber("cooling", hcsa.Cooling);
                writer.WriteNumber("reannealInterval", hcsa.ReannealInterval);
                writer.WriteNumber("iterations", hcsa.Iterations);
                break;
        }

        writer.WriteEndObject();
    }

    private static SolveMethod? Read(JsonFields owner, string field, JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return value.ValueKind == JsonValueKind.String
                ? owner.Try(() => SolveMethod.Parse(value.GetString()!))
                : owner.Mistyped<SolveMethod>(field, value, "a method's name in quotes, or an object with its name and its settings");
        }

        JsonFields fields = owner.Open(value, "method");
        if (fields.Text("name", required: true) is not { } name || fields.Try(() => SolveMethod.Parse(name)) is not { } named)
        {
            return null;
        }

        SolveMethod method = WithSettings(named, fields);
        fields.Check(method.CheckSettings);
        return method;
    }

    private static SolveMethod WithSettings(SolveMethod method, JsonFields fields)
    {
        switch (method)
        {
            case FirstFitMethod firstFit:
                fields.Allow("name", "exchanges");
                return firstFit with { Exchanges = fields.Flag("exchanges") ?? firstFit.Exchanges };
            case RjLptMethod rjLpt:
                fields.Allow("name", "oneJobPerMachine");
                return rjLpt with { OneJobPerMachine = fields.Flag("oneJobPerMachine") ?? rjLpt.OneJobPerMachine };
            case TwoPhaseMethod twoPhase:
                fields.Allow("name", "rho");
                return twoPhase with { Rho = fields.Number("rho") ?? twoPhase.Rho };
            case HcMethod hc:
                fields.Allow("name", "omega");
                return hc with { Omega = fields.Number("omega") ?? hc.Omega };
            case HcsaMethod hcsa:
                fields.Allow("name", "omega", "initialTemperature", "cooling", "reannealInterval", "iterations");
                return hcsa with
                {
                    Omega = fields.Number("omega") ?? hcsa.Omega,
                    InitialTemperature = fields.Number("initialTemperature") ?? hcsa.InitialTemperature,
                    Cooling = fields.Number("cooling") ?? hcsa.Cooling,
                    ReannealInterval = fields.Integer("reannealInterval") ?? hcsa.ReannealInterval,
                    Iterations = fields.Integer("iterations") ?? hcsa.Iterations,
                };
            default:
                fields.Allow("name");
                return method;
        }
    }
}
