// The main library alone, with generated JSON: try-packages compiles it as Native AOT.
using System.Text.Json;
using System.Text.Json.Serialization;
using PmScheduling;
using PmScheduling.Fitting;
using PmScheduling.Workforce;

Problem plant = JsonSerializer.Deserialize(File.ReadAllText(Path.Join(args[0], "plastics-plant.json")), Json.Default.Problem)!;
Solution best = await Scheduler.SolveAsync(plant, JsonSerializer.Deserialize("""{ "method": "auto" }""", Json.Default.SolveOptions));
PlanOutline outline = JsonSerializer.Deserialize(JsonSerializer.Serialize(best, Json.Default.Solution), Json.Default.PlanOutline)!;
Plan plan = Scheduler.Evaluate(plant, outline.Machines);

// The template's shop has every feature of the shop floor.
Problem shop = JsonSerializer.Deserialize(File.ReadAllText(args[1]), Json.Default.Problem)!;
foreach (Objective objective in Enum.GetValues<Objective>())
{
    Console.WriteLine(Scheduler.Solve(shop, new SolveOptions { Objective = objective, TimeLimit = TimeSpan.FromSeconds(0.3) }));
}

FailureData lives = JsonSerializer.Deserialize("""{ "lifetimes": [{ "time": 80 }, { "time": 95 }, { "time": 130 }, { "time": 150 }] }""", Json.Default.FailureData)!;
WorkforceProblem department = JsonSerializer.Deserialize(File.ReadAllText(Path.Join(args[0], "workforce-small.json")), Json.Default.WorkforceProblem)!;
Console.WriteLine(JsonSerializer.Serialize(Fitter.Fit(lives), Json.Default.FitReport));
Console.WriteLine(JsonSerializer.Serialize(WorkforcePlanner.Solve(department), Json.Default.WorkforceSolution));
Console.WriteLine(JsonSerializer.Serialize(Simulator.Run(plan, new SimulationOptions { Runs = 1000 }), Json.Default.RiskReport));
Console.WriteLine(FormattableString.Invariant($".NET {Environment.Version.Major}: {plan.Value:F4} {best.Status}"));

[JsonSerializable(typeof(Problem))]
[JsonSerializable(typeof(SolveOptions))]
[JsonSerializable(typeof(Solution))]
[JsonSerializable(typeof(PlanOutline))]
[JsonSerializable(typeof(RiskReport))]
[JsonSerializable(typeof(FailureData))]
[JsonSerializable(typeof(FitReport))]
[JsonSerializable(typeof(WorkforceProblem))]
[JsonSerializable(typeof(WorkforceSolution))]
internal sealed partial class Json : JsonSerializerContext;
