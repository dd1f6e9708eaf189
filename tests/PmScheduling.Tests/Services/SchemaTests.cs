using System.Text.Json;
using System.Text.Json.Nodes;
using PmScheduling.Fitting;
using PmScheduling.Workforce;
using static PmScheduling.Tests.SchemaCheck;
using static PmScheduling.Tests.ServiceSamples;

namespace PmScheduling.Tests;

/// <summary>The schemas in <c>docs/schemas</c>, against the examples, the writers and the readers.</summary>
public class SchemaTests
{
    /// <summary>The types whose schemas allow no further field.</summary>
    public static TheoryData<Type> ClosedTypes => [.. JsonSchemas.Types.Where(type => JsonNode.Parse(JsonSchemas.For(type)!)!["additionalProperties"] is JsonValue)];

    [Theory]
    [InlineData("problem", "docs/examples", "plastics-plant.json")]
    [InlineData("problem", "tests/cases/format-1", "problem.json")]
    [InlineData("problem", "tests/cases/published", "*.json")]
    [InlineData("problem", "tests/cases/shop-small", "*.json")]
    [InlineData("problem", "tests/cases/plants", "*-60-total-cost.json")]
    [InlineData("plan", "tests/cases/format-1", "plan.json")]
    [InlineData("plan", "tests/cases/plans", "*.json")]
    [InlineData("workforce", "docs/examples", "workforce*.json")]
    [InlineData("workforce", "tests/cases/format-1", "workforce.json")]
    [InlineData("staffing", "tests/cases/format-1", "staffing.json")]
    public void The_examples_are_valid(string schema, string folder, string pattern)
    {
        string[] files = Directory.GetFiles(Repository.File(folder), pattern);

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Empty(Errors(Load(schema), File.ReadAllText(file))));
    }

    [Fact]
    public void What_we_write_is_valid_and_has_no_field_that_its_schema_lacks()
    {
        (string Schema, object Value)[] written =
        [
            ("problem", Shop), ("problem", Samples.EveryField), ("plan", ServiceSamples.Solution), ("plan", ServiceSamples.Replan),
            ("plan", ServiceSamples.Solution.Plan.ToOutline()), ("risk", Risk), ("comparison", Comparison), ("crew", Crews), ("fit", Fit),
            ("workforce", Staffing.Problem), ("staffing", Staffing), ("tradeoff", Front), ("failures", Log), ("options", new SolveOptions()),
        ];

        Assert.All(written, each => Assert.Empty(Errors(Closed(Load(each.Schema)), JsonSerializer.Serialize(each.Value))));
        Assert.Equal(
            Directory.GetFiles(Repository.File("docs/schemas")).Select(Path.GetFileName).Order(),
            written.Select(each => $"{each.Schema}.schema.json").Distinct().Order());
    }

    [Fact]
    public void Every_type_with_a_format_has_a_schema_without_references()
    {
        Assert.Empty(typeof(Problem).Assembly.GetExportedTypes().Where(new FileFormatConverter().CanConvert).Except(JsonSchemas.Types));
        Assert.All(JsonSchemas.Types, type => Assert.DoesNotContain("$ref", JsonSchemas.For(type)!, StringComparison.Ordinal));
        Assert.Null(JsonSchemas.For(typeof(string)));
    }

    [Fact]
    public void The_schema_of_a_type_fits_what_is_written_for_it()
    {
        MachineSequence sequence = ServiceSamples.Solution.Plan.ToSequences().First(each => each.Steps.Count > 0);
        object[] values =
        [
            Shop, .. Shop.Jobs, .. Shop.Machines, .. Shop.Calendars, ServiceSamples.Replan, sequence, sequence.Steps[0], Risk, Front, Log, Log.Events[0],
            new Lifetime { Time = 9, Failed = false, Count = 3 }, Staffing.Problem, Quantity.PerPeriod(1, Quantity.Between(1, 2, 0.9)),
            .. SerializerTests.EveryOption, .. Enum.GetValues<Objective>(),
            .. SolveMethod.All.Append(new HcMethod { Omega = 1 }).Select(method => new SolveOptions { Method = method }),
        ];

        Assert.All(values, value => Assert.Empty(Errors(JsonNode.Parse(JsonSchemas.For(value.GetType())!)!, JsonSerializer.Serialize(value))));
    }

    [Theory]
    [MemberData(nameof(ClosedTypes))]
    public void A_schema_has_just_the_fields_that_the_reader_knows(Type type)
    {
        JsonNode part = JsonNode.Parse(JsonSchemas.For(type)!)!;
        var error = (InvalidInputException)Assert.Throws<JsonException>(() => JsonSerializer.Deserialize("""{"zzzzzzzzzzzz":1}""", type)).InnerException!;
        string known = error.Faults.Single(fault => fault.Field == "zzzzzzzzzzzz").Message.Split("the fields are ")[1].TrimEnd('.');

        Assert.Equal(known.Split(", ").Order(), part["properties"]!.AsObject().Select(field => field.Key).Except(["$schema"]).Order());
    }

    [Theory]
    [InlineData("""{"machines":[{"id":"m"}]}""")]
    [InlineData("""{"machines":[{"id":"m"}],"jobs":[{"id":"a"}]}""")]
    [InlineData("""{"machines":[{"id":"m"}],"jobs":[{"id":"a","duration":-1}]}""")]
    [InlineData("""{"machines":[{"id":"m","sped":2}],"jobs":[]}""")]
    [InlineData("""{"machines":[{"id":"m"}],"jobs":[],"start":"2027-03-01T06:00Z"}""")]
    public void The_schema_and_the_reader_both_refuse(string json)
    {
        Assert.NotEmpty(Errors(Load("problem"), json));
        Assert.Throws<InvalidInputException>(() => ProblemFile.Parse(json));
    }

    [Fact]
    public void Files_may_name_their_schema()
    {
        static string Naming(string json) => """{"$schema": "schemas/any.json",""" + json.TrimStart()[1..];

        Assert.Equal(Shop.Jobs, ProblemFile.Parse(Naming(ProblemFile.ToJson(Shop))).Jobs);
        Assert.Equal(ServiceSamples.Solution.Value, PlanFile.Parse(Naming(PlanFile.ToJson(ServiceSamples.Solution)), Shop).Value);
        Assert.Equal(Staffing.Problem.Limits, WorkforceFile.Parse(Naming(WorkforceFile.ToJson(Staffing.Problem))).Limits);
        Assert.Equal(Staffing.Staffing, StaffingFile.Parse(Naming(StaffingFile.ToJson(Staffing))));
        Assert.Empty(Errors(Load("problem"), Naming(ProblemFile.ToJson(Shop))));
    }

    private static JsonNode Load(string name) => JsonNode.Parse(File.ReadAllText(Repository.File($"docs/schemas/{name}.schema.json")))!;

    // The schemas of results allow further fields, since later releases add them.
    private static JsonNode Closed(JsonNode schema)
    {
        IEnumerable<JsonNode?> children = schema switch
        {
            JsonObject fields => fields.Select(field => field.Value),
            JsonArray items => items,
            _ => [],
        };
        children.OfType<JsonNode>().ToList().ForEach(child => Closed(child));
        if (schema is JsonObject part && part.ContainsKey("type") && part.ContainsKey("properties"))
        {
            part["additionalProperties"] = false;
        }

        return schema;
    }
}
