using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PmScheduling.Tests;

/// <summary>The sample in <c>docs/examples/PlanningService</c>, in a process of its own and over loopback.</summary>
public class SampleServiceTests(SampleServiceTests.Service service) : IClassFixture<SampleServiceTests.Service>
{
    [Fact]
    public async Task A_problem_file_is_answered_with_a_plan_file_that_can_be_sent_back()
    {
        using HttpResponseMessage planned = await Post("plans", await File.ReadAllTextAsync(Samples.EveryFieldPath));
        string plan = await planned.Content.ReadAsStringAsync();
        var request = new { Problem = Samples.EveryField, Plan = JsonSerializer.Deserialize<PlanOutline>(plan), Options = new { runs = 50, deadline = "2026-04-03T20:00" } };
        using HttpResponseMessage simulated = await service.Client.PostAsJsonAsync("risks", request);
        JsonElement risk = await simulated.Content.ReadFromJsonAsync<JsonElement>();

        Assert.Equal(Scheduler.Solve(Samples.EveryField).Value, PlanFile.Parse(plan, Samples.EveryField).Value);
        Assert.Equal((50, 110), (risk.GetProperty("runs").GetInt32(), risk.GetProperty("deadline").GetInt32()));
    }

    [Theory]
    [InlineData("plans", "makespan")]
    [InlineData("plans?objective=total-tardiness", "total-tardiness")]
    [InlineData("plans?objective=TotalCompletion", "total-completion")]
    public async Task The_query_may_name_the_objective(string route, string objective)
    {
        using HttpResponseMessage answer = await Post(route, """{"machines":[{"id":"m"}],"jobs":[{"id":"a","duration":1}]}""");

        Assert.Equal(objective, (await answer.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("objective").GetString());
    }

    [Theory]
    [InlineData("openapi/v1.json")]
    [InlineData("swagger/v1/swagger.json")]
    public async Task The_OpenAPI_document_describes_what_is_really_taken_and_sent(string route)
    {
        JsonNode document = (await service.Client.GetFromJsonAsync<JsonNode>(route))!;
        JsonNode Post(string path) => document["paths"]![path]!["post"]!;
        JsonNode Whole(JsonNode? schema) => new JsonObject { ["allOf"] = new JsonArray(schema!.DeepClone()), ["components"] = document["components"]!.DeepClone() };
        JsonNode Body(JsonNode? message) => Whole(message!["content"]!["application/json"]!["schema"]);
        static void AssertTellsApart(JsonNode schema, object good, object bad)
        {
            Assert.Empty(SchemaCheck.Errors(schema, JsonSerializer.Serialize(good)));
            Assert.NotEmpty(SchemaCheck.Errors(schema, JsonSerializer.Serialize(bad)));
        }

        (Problem problem, Solution plan) = (ServiceSamples.Shop, ServiceSamples.Solution);
        var byProperties = new { machines = new[] { new { id = "m" } }, jobs = new[] { new { id = "a", duration = 1, allowedMachines = new[] { "m" } } } };

        AssertTellsApart(Body(Post("/plans")["requestBody"]), problem, byProperties);
        AssertTellsApart(Body(Post("/plans")["responses"]!["200"]), plan, problem);
        AssertTellsApart(Whole(Post("/plans")["parameters"]![0]!["schema"]), "total-tardiness", "soon");
        AssertTellsApart(Body(Post("/risks")["requestBody"]), new { problem, plan, options = new { runs = 5 } }, new { problem, plan, options = new { runs = 0 } });
        AssertTellsApart(Body(Post("/risks")["responses"]!["200"]), ServiceSamples.Risk, plan);
    }

    [Fact]
    public async Task An_uploaded_workbook_is_answered_with_the_report()
    {
        using HttpResponseMessage answer = await Upload(await service.Client.GetByteArrayAsync("template.xlsx"));

        Assert.Equal((HttpStatusCode.OK, "text/html"), (answer.StatusCode, answer.Content.Headers.ContentType?.MediaType));
        Assert.Contains(ServiceSamples.Shop.Machines[0].Id, await answer.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("plans", """{"machines":[{"id":"m"}],"jobs":[{"id":"a","duration":-1}]}""", "job \"a\": duration is -1")]
    [InlineData("plans", """{"machines":[""", "JSON")]
    [InlineData("plans", ServiceSamples.Unplannable, "no room left")]
    [InlineData("plans?objective=soon", """{"machines":[{"id":"m"}],"jobs":[]}""", "use one of makespan")]
    [InlineData("risks", """{"problem":null,"plan":null}""", "null")]
    [InlineData("risks", """{"problem":{"machines":[{"id":"m"}],"jobs":[{"id":"a","duration":1}]},"plan":{"machines":[]}}""", "job \"a\"")]
    public async Task Bad_input_is_a_400_that_says_why(string route, string json, string words)
    {
        using HttpResponseMessage answer = await Post(route, json);

        await AssertRefused(answer, words);
    }

    [Fact]
    public async Task A_bad_upload_is_a_400_that_names_the_file()
    {
        using HttpResponseMessage answer = await Upload("no workbook"u8.ToArray());

        await AssertRefused(answer, "shop.xlsx");
    }

    private static async Task AssertRefused(HttpResponseMessage answer, string words)
    {
        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains(words, (await answer.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString(), StringComparison.Ordinal);
    }

    private Task<HttpResponseMessage> Post(string route, string json) => service.Client.PostAsync(route, new StringContent(json, Encoding.UTF8, "application/json"));

    private Task<HttpResponseMessage> Upload(byte[] bytes) =>
        service.Client.PostAsync("reports", new MultipartFormDataContent { { new ByteArrayContent(bytes), "workbook", "shop.xlsx" } });

    public sealed class Service() : RunningService(Path.Join(AppContext.BaseDirectory, "PlanningService.dll"));
}
