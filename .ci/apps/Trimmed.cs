// Both libraries in one app, through each file format: try-packages runs it trimmed, and on .NET 8.
using PmScheduling;
using PmScheduling.Files;
using PmScheduling.Fitting;
using PmScheduling.Workforce;

string examples = args[0];
File.Delete("shop.xlsx");
ProblemTemplate.Write("shop.xlsx");
Problem shop = ProblemTables.ReadWorkbook("shop.xlsx").Value;
ProblemFile.Write("shop.json", shop);
Solution best = Scheduler.Solve(shop);
PlanFile.Write("shop-plan.json", best);
PlanCsv.Write("shop-plan.csv", best);
PlanWorkbook.Write("shop-plan.xlsx", best);
foreach (string path in new[] { "shop-plan.json", "shop-plan.csv", "shop-plan.xlsx" })
{
    Require(Math.Abs(PlanFile.Read(path, shop).Value - best.Value) <= 1e-6, $"{path} gave another value.");
}

string report = PlanReport.ToHtml(best, new ReportOptions { Risk = Simulator.Run(best.Plan, new SimulationOptions { Runs = 1000 }) });
Require(shop.Machines.All(machine => report.Contains(machine.Id)), "The report lacks a machine.");

FitReport fit = Fitter.Fit(FailureTables.Read(Path.Join(examples, "tutorial/maintenance-log.csv")).Value, new FitOptions { Pool = true });
FitFile.Write("machines.xlsx", fit);
Require(fit.Fits[0].Shape?.Value > 1, "The fit found no wear.");
Require(WorkforcePlanner.Solve(WorkforceFile.Read(Path.Join(examples, "workforce-small.json"))).IsFeasible, "No staffing was found.");

Solution plant = Scheduler.Solve(ProblemFile.Read(Path.Join(examples, "plastics-plant.json")));
Console.WriteLine(FormattableString.Invariant($".NET {Environment.Version.Major}: {plant.Value:F4} {plant.Status}"));

static void Require(bool holds, string fault)
{
    if (!holds)
    {
        throw new InvalidOperationException(fault);
    }
}
