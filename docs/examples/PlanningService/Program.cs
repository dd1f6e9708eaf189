using System.Text.Json;
using Microsoft.OpenApi;
using PlanningService;
using PmScheduling;
using PmScheduling.Files;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.Services.ConfigureHttpJsonOptions(json =>
{
    // Optional: lets a request have comments and trailing commas, as a file may, and makes a null in RiskRequest a 400.
    json.SerializerOptions.ReadCommentHandling = JsonCommentHandling.Skip;
    json.SerializerOptions.AllowTrailingCommas = true;
    json.SerializerOptions.RespectNullableAnnotations = true;
});

// One generator of OpenAPI is enough. The sample has both, to show each.
builder.Services.AddOpenApi(openApi => openApi.UsePmSchedulingSchemas());
builder.Services.AddEndpointsApiExplorer().AddSwaggerGen(swagger => swagger.UsePmSchedulingSchemas());

// Bad JSON, and a problem that has no plan, get a 400 that lists the faults.
builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
WebApplication app = builder.Build();
app.Use(BadInput.Answer);

app.MapOpenApi();
app.UseSwagger(swagger => swagger.OpenApiVersion = OpenApiSpecVersion.OpenApi3_1);
app.UseSwaggerUI();

app.MapGet("/", () => Results.Content(
    """
    <!doctype html>
    <title>Plan a shop</title>
    <p>Fill in <a href="template.xlsx">the workbook</a>, and send it for a plan.
    <form action="reports" method="post" enctype="multipart/form-data"><input type="file" name="workbook" required> <button>Plan</button></form>
    """,
    "text/html"));

app.MapGet("/template.xlsx", (CancellationToken cancellation) => Results.Stream(
    body => ProblemTemplate.WriteAsync(body, cancellation), "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"));

app.MapPost("/plans", (Problem problem, ObjectiveParameter? objective, CancellationToken cancellation) =>
    Scheduler.SolveAsync(problem, new SolveOptions { Objective = objective?.Value }, cancellation));

app.MapPost("/risks", (RiskRequest request, CancellationToken cancellation) =>
    Simulator.RunAsync(Scheduler.Evaluate(request.Problem, request.Plan.Machines), request.Options, cancellation));

// There are no cookies to forge a request with. A service that signs its users in must keep the antiforgery check.
app.MapPost("/reports", async (IFormFile workbook, HttpResponse response, CancellationToken cancellation) =>
{
    await using Stream upload = workbook.OpenReadStream();
    TableFile file = await TableFile.FromStreamAsync(upload, workbook.FileName, cancellation);
    Imported<Problem> imported = ProblemTables.ReadFiles(new ProblemFiles { Workbook = file });
    Solution best = await Scheduler.SolveAsync(imported.Value, null, cancellation);

    // A warning says that the workbook may have been read otherwise than it was meant.
    response.Headers["Import-Warning"] = imported.Warnings.Take(10).Select(Uri.EscapeDataString).ToArray();
    response.ContentType = "text/html; charset=utf-8";
    await PlanReport.WriteAsync(response.Body, best, null, cancellation);
}).DisableAntiforgery();

app.Run();
