using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using PmScheduling.Fitting;
using PmScheduling.Workforce;
using static PmScheduling.Tests.ServiceSamples;

namespace PmScheduling.Tests;

/// <summary>System.Text.Json, with no set-up.</summary>
public partial class SerializerTests
{
    private static readonly JsonSerializerOptions Web = JsonSerializerOptions.Web;

    internal static readonly object[] EveryOption =
    [
        new SolveOptions { Objective = Objective.TotalCost, Method = SolveMethod.Hc, TimeLimit = TimeSpan.FromSeconds(2.5), Seed = int.MinValue, Threads = 3 },
        new ReplanOptions { Elapsed = 8, Freeze = 4, Tolerance = 0.1, Solving = new SolveOptions { Seed = 7 } },
        new SimulationOptions { Runs = 5, Seed = 2, Threads = 1, Deadline = 9 },
        new SimulationOptions { DeadlineDate = new DateTime(2027, 3, 5, 14, 0, 0) },
        new ComparisonOptions { Objective = Objective.TotalTardiness, Methods = [SolveMethod.H1], TimeLimit = TimeSpan.Zero, Seed = 4, Threads = 2 },
        new CrewStudyOptions { Crew = "a", Sizes = [1, 3], Repairs = false, Wage = 2, Objective = Objective.TotalCost, TimeLimit = TimeSpan.Zero, Runs = 9, Seed = 3, Threads = 1 },
        new TradeoffOptions { Against = Objective.TotalTardiness, MaxPoints = 3, TimeLimit = TimeSpan.Zero, Seed = 2, Threads = 1 },
        new WorkforceOptions { Method = WorkforceMethod.DifferentialEvolution, FewestPeople = true, TimeLimit = TimeSpan.FromMinutes(1), Seed = 5 },
        new FitOptions { Pool = true, ImperfectPm = true, Confidence = 0.9, PmTime = 1, RepairTime = 2, FromFirstPm = true, SkipPmsAtFailures = true, Utilization = 0.5 },
        new FitOptions { Start = new DateTime(2025, 1, 1), From = new DateTime(2025, 2, 1), Until = new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc) },
    ];

    [Fact]
    public void Inputs_and_results_are_written_as_their_files()
    {
        AssertSame(ProblemFile.ToJson(Shop), Shop);
        AssertSame(PlanFile.ToJson(ServiceSamples.Solution), ServiceSamples.Solution);
        AssertSame(ReplanFile.ToJson(ServiceSamples.Replan), ServiceSamples.Replan);
        AssertSame(RiskFile.ToJson(Risk), Risk);
        AssertSame(ComparisonFile.ToJson(Comparison), Comparison);
        AssertSame(CrewStudyFile.ToJson(Crews), Crews);
        AssertSame(TradeoffFile.ToJson(Front), Front);
        AssertSame(FitFile.ToJson(Fit), Fit);
        AssertSame(WorkforceFile.ToJson(Staffing.Problem), Staffing.Problem);
        AssertSame(StaffingFile.ToJson(Staffing), Staffing);
    }

    [Fact]
    public void Whole_inputs_come_back_unchanged()
    {
        Assert.Equal(ProblemFile.ToJson(Shop), ProblemFile.ToJson(Again(Shop)));
        Assert.Equal(WorkforceFile.ToJson(Staffing.Problem), WorkforceFile.ToJson(Again(Staffing.Problem)));
        var data = new FailureData { Events = Log.Events, Groups = new Dictionary<string, string> { ["Press 1"] = "Old" } };
        Assert.Equal(data.Events, Again(data).Events);
        Assert.Equal(data.Groups, Again(data).Groups);
    }

    [Fact]
    public void Every_part_comes_back_equal()
    {
        PlanOutline outline = ServiceSamples.Solution.Plan.ToOutline();
        WorkforceProblem department = Staffing.Problem;
        object[] parts =
        [
            .. Shop.Jobs, .. Shop.Machines, .. Shop.Calendars, .. Shop.Calendars[0].Weekly!, .. Shop.Tools, .. Shop.Crews, .. Samples.EveryField.Jobs,
            new TimeWindow(3, new DateTime(2027, 1, 1)),
            new ChangeoverRule { From = "a", To = "b", Machines = ["m"], Time = 2 },
            new ChangeoverTable { Families = ["a", "b"], Times = [[0, 1], [2, 0]], First = [3, 4] },
            outline, .. outline.Machines, SequenceStep.Pm, SequenceStep.ForJob("a").PlannedFor(1, 2),
            new Lifetime { Time = 9, Failed = false, Entry = 1, LastSeenWorking = 2, Count = 3, Machine = "m", Source = "row 1" },
            .. department.Machines[0].Work, department.Limits, Quantity.Between(1, 2, 0.9), .. Staffing.Staffing,
        ];

        Assert.All(parts, part => Assert.Equal(part, Again(part)));
        Assert.All<object>([.. department.Workers, .. department.Machines], part => Assert.Equivalent(part, Again(part), strict: true));
    }

    [Fact]
    public void Every_option_comes_back()
    {
        Assert.All(EveryOption, options => Assert.All(options.GetType().GetProperties(), property => Assert.Equal(property.GetValue(options), property.GetValue(Again(options)))));

        // An option that is added must be set above, and so be read and written too.
        var unset =
            from options in EveryOption.GroupBy(each => each.GetType())
            let usual = Activator.CreateInstance(options.Key)
            from property in options.Key.GetProperties()
            where property.Name is not ("Progress" or "InitialPlan") && options.All(each => Equals(property.GetValue(each), property.GetValue(usual)))
            select property.Name;
        Assert.Empty(unset);
    }

    [Fact]
    public void A_method_is_its_name_unless_it_has_settings()
    {
        SolveMethod[] tuned =
        [
            new FirstFitMethod { Exchanges = false }, new RjLptMethod { OneJobPerMachine = true }, new TwoPhaseMethod { Rho = 2 }, new HcMethod { Omega = 1 },
            new HcsaMethod { Omega = 1, InitialTemperature = 5, Cooling = 0.5, ReannealInterval = 7, Iterations = 9 },
        ];

        Assert.All(SolveMethod.All, method => Assert.Equal($"\"{method.Name}\"", JsonSerializer.Serialize(method)));
        Assert.All([.. SolveMethod.All, .. tuned], method => Assert.Equal(method, JsonSerializer.Deserialize<SolveMethod>(JsonSerializer.Serialize(method))));
    }

    [Fact]
    public void A_plan_is_read_back_as_an_outline()
    {
        Plan plan = ServiceSamples.Solution.Plan;

        Assert.Equal(plan.ToOutline(), JsonSerializer.Deserialize<PlanOutline>(JsonSerializer.Serialize(plan)));
        Assert.Equal(plan.Value, PlanFile.Parse(JsonSerializer.Serialize(plan.ToOutline()), Shop).Value);
        Assert.Contains("PlanOutline", Assert.Throws<NotSupportedException>(() => Again(plan)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_generated_context_reads_and_writes_the_same_inside_a_type_of_the_user()
    {
        string json = $$"""{"problem":{{JsonSerializer.Serialize(Shop)}},"rush":[{"id":"a","duration":2,"machines":["m"]}],"goal":"total-cost"}""";

        Request request = JsonSerializer.Deserialize(json, Generated.Default.Request)!;

        Assert.Equal(["m"], Assert.Single(request.Rush).AllowedMachines);
        Assert.Equal(json, JsonSerializer.Serialize(request, Generated.Default.Request));
        Assert.DoesNotContain('\n', json);
    }

    [Fact]
    public void Records_that_were_saved_by_their_property_names_still_open()
    {
        Assert.Equal(
            new Job { Id = "a", Duration = 2, AllowedMachines = ["m"] },
            JsonSerializer.Deserialize<Job>("""{"Id":"a","Duration":2,"Name":null,"Release":0,"Due":null,"Weight":1,"AllowedMachines":["m"]}"""));
        Assert.Equal(new Machine { Id = "m", Age = 3 }, JsonSerializer.Deserialize<Machine>("""{"id":"m","shape":null,"age":3,"canFail":false}"""));
        Assert.Equal(
            new SolveOptions { Objective = Objective.TotalTardiness, TimeLimit = TimeSpan.FromSeconds(5) },
            JsonSerializer.Deserialize<SolveOptions>("""{"Objective":2,"TimeLimit":"00:00:05","InitialPlan":null,"Progress":null}"""));
        Assert.Equal([Objective.TotalTardiness, Objective.TotalCost], JsonSerializer.Deserialize<Objective[]>("""[2,"TotalCost"]"""));
        Assert.Equal(Objective.TotalCost, Assert.Single(Again(new Dictionary<Objective, int> { [Objective.TotalCost] = 1 })).Key);
    }

    [Theory]
    [InlineData(typeof(Problem), """{"machines":[{"id":"m"}],"jobs":[{"id":"a","duration":-1}]}""", "job \"a\": duration is -1")]
    [InlineData(typeof(Problem), "[]", "must hold one JSON object")]
    [InlineData(typeof(Job), """{"id":"a","duraton":1}""", "job \"a\": unknown field \"duraton\"; did you mean \"duration\"?")]
    [InlineData(typeof(Job), "3", "job: it is 3")]
    [InlineData(typeof(TimeWindow), """{"from":1}""", "to is missing")]
    [InlineData(typeof(SequenceStep), """{"kind":"setup"}""", "give only jobs and PMs")]
    [InlineData(typeof(PlanOutline), """{"machines":[{"id":"m"}]}""", "steps is missing")]
    [InlineData(typeof(Objective), "\"soon\"", "use one of makespan")]
    [InlineData(typeof(Objective), "99", "use one of makespan")]
    [InlineData(typeof(SolveOptions), """{"method":"magic"}""", "\"magic\" is unknown")]
    [InlineData(typeof(SolveOptions), """{"method":{"name":"hcsa","cooling":2}}""", "cooling is 2")]
    [InlineData(typeof(SolveOptions), """{"threads":0}""", "threads is 0")]
    [InlineData(typeof(SolveOptions), """{"timeLimit":"5"}""", "a number of seconds")]
    [InlineData(typeof(SolveOptions), """{"timeLimit":1e999}""", "a number of seconds")]
    [InlineData(typeof(SolveOptions), """{"seed":1.5}""", "a whole number")]
    [InlineData(typeof(SimulationOptions), """{"runs":0}""", "runs is 0")]
    [InlineData(typeof(FitOptions), """{"confidence":95}""", "confidence is 95")]
    [InlineData(typeof(FailureData), """{"events":[{"machine":"m","kind":"oops"}]}""", "event number 1: kind is \"oops\", but must be one of failure, pm")]
    [InlineData(typeof(WorkforceProblem), "{}", "workers is missing")]
    [InlineData(typeof(Quantity), "true", "a number without quotes")]
    public void Bad_input_is_a_JsonException_with_our_message(Type type, string json, string message)
    {
        JsonException error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type, Web));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.NotEmpty(Assert.IsType<InvalidInputException>(error.InnerException).Faults);
    }

    // Controllers and configuration bind through the type's converter.
    [Fact]
    public void An_objective_is_bound_by_either_of_its_names()
    {
        System.ComponentModel.TypeConverter converter = System.ComponentModel.TypeDescriptor.GetConverter(typeof(Objective?));

        Assert.All(["total-tardiness", "TotalTardiness"], name => Assert.Equal(Objective.TotalTardiness, converter.ConvertFromInvariantString(name)));
        Assert.Throws<FormatException>(() => converter.ConvertFromInvariantString("soon"));
    }

    [Fact]
    public void Broken_text_is_a_JsonException_too()
    {
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Job>("""{"id":"\ud800"}"""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Job>("""{"Id":"\ud800"}"""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Job>([.. "{\"id\":\""u8, 0xFF, .. "\"}"u8]));
    }

    [Fact]
    public void Every_type_that_names_the_converter_has_one() => Assert.All(
        typeof(Problem).Assembly.GetExportedTypes(),
        type => Assert.Equal((type, type.IsDefined(typeof(JsonConverterAttribute), inherit: false)), (type, new FileFormatConverter().CanConvert(type))));

    private static T Again<T>(T value)
        where T : notnull => (T)JsonSerializer.Deserialize(JsonSerializer.Serialize(value, value.GetType(), Web), value.GetType(), Web)!;

    private static void AssertSame<T>(string file, T value) =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(file), JsonSerializer.SerializeToNode(value)), typeof(T).Name);

    internal sealed record Request(Problem Problem, Job[] Rush, Objective Goal);

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
    [JsonSerializable(typeof(Request))]
    internal sealed partial class Generated : JsonSerializerContext;
}
