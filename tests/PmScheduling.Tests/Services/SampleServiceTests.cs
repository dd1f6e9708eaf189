using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;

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
    [InlineData("risks", """{"problem":null,"plan":null}""", "null")]
    [InlineData("risks", """{"problem":{"machines":[{"id":"m"}],"jobs":[{"id":"a","duration":1}]},"plan":{"machines":[]}}""", "job \"a\"")]
    public async Task Bad_json_is_a_400_that_says_why(string route, string json, string words)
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

    public sealed class Service : IAsyncLifetime, IDisposable
    {
        private const string Listening = "Now listening on: ";

        private readonly Process process = Process.Start(new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Join(AppContext.BaseDirectory, "PlanningService.dll"), "--urls", "http://127.0.0.1:0"])
        {
            RedirectStandardOutput = true,
        })!;

        public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(3) };

        public async Task InitializeAsync()
        {
            var address = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
            process.OutputDataReceived += (_, line) => _ = line.Data?.Split(Listening) switch
            {
                null => address.TrySetException(new InvalidOperationException("The service ended before it listened.")),
                [_, var given] => address.TrySetResult(given.Trim()),
                _ => false,
            };
            process.BeginOutputReadLine();
            Client.BaseAddress = new Uri(await address.Task.WaitAsync(Client.Timeout));
        }

        public Task DisposeAsync() => Task.CompletedTask;

        public void Dispose()
        {
            Client.Dispose();
            process.Kill();
            process.Dispose();
        }
    }
}
