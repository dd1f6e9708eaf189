using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using PlanningService;
using PmScheduling.Workforce;
using static PmScheduling.Tests.ServiceSamples;

namespace PmScheduling.Tests;

/// <summary>Newtonsoft.Json, as it comes and with the sample's converter.</summary>
public class NewtonsoftTests
{
    private static readonly JsonSerializerSettings Converting = new() { Converters = [new NewtonsoftConverter()] };

    [Fact]
    public void Jobs_and_the_other_records_of_a_problem_come_back_equal()
    {
        var byMachine = new Job { Id = "a", Durations = new Dictionary<string, double> { ["m"] = 2, ["n"] = 3 } };
        object[] parts =
        [
            byMachine, byMachine with { Duration = 2 }, byMachine with { AllowedMachines = ["n"] }, .. Shop.Jobs, .. Samples.EveryField.Jobs,
            .. Shop.Machines, .. Shop.Calendars, .. Shop.Tools, .. Shop.Crews, .. Shop.ChangeoverRules, .. Shop.ChangeoverTables,
            new Machine { Id = "m", Downtime = [new TimeWindow(3, new DateTime(2027, 1, 1))] },
            Quantity.PerPeriod(4, Quantity.Between(1, 2, 0.9)), Staffing.Problem.Limits,
        ];

        Assert.All(parts, part => Assert.Equal(part, JsonConvert.DeserializeObject(JsonConvert.SerializeObject(part), part.GetType())));
    }

    [Fact]
    public void A_job_as_files_spell_it_is_read_whole()
    {
        Job[] jobs = [new Job { Id = "a", Duration = 1, AllowedMachines = ["m"] }, .. Shop.Jobs, .. Samples.EveryField.Jobs];

        Assert.Equal(jobs, JsonConvert.DeserializeObject<Job[]>(System.Text.Json.JsonSerializer.Serialize(jobs)));
    }

    [Fact]
    public void What_cannot_be_made_again_is_refused() =>
        Assert.All<object>(
            [Shop, new Machine { Id = "m", Fixed = ["a", SequenceStep.Pm] }],
            value => Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject(JsonConvert.SerializeObject(value), value.GetType())));

    [Fact]
    public void The_samples_converter_gives_the_formats_of_the_files()
    {
        var sent = new Request(Shop.ToBuilder().AddJob("2027-03-01T06:00:00+02:00", 1).Build(), Objective.TotalCost, SolveMethod.Hc, new SolveOptions { Method = SolveMethod.H1 });

        string json = JsonConvert.SerializeObject(sent, Converting);
        Request read = JsonConvert.DeserializeObject<Request>(json, Converting)!;

        Assert.True(JToken.DeepEquals(JToken.Parse(System.Text.Json.JsonSerializer.Serialize(sent)), JToken.Parse(json)));
        Assert.Equal(ProblemFile.ToJson(sent.Problem), ProblemFile.ToJson(read.Problem));
        Assert.Equal(sent, read with { Problem = sent.Problem });
        Assert.Contains(
            "did you mean \"duration\"",
            Assert.Throws<JsonSerializationException>(() => JsonConvert.DeserializeObject<Job>("""{"id":"a","duraton":1}""", Converting)).Message,
            StringComparison.Ordinal);
    }

    private sealed record Request(Problem Problem, Objective? Goal, SolveMethod Method, SolveOptions Options);
}
