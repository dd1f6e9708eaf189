using System.Text.Json;

namespace PmScheduling.Tests;

public class ShopRiskTests
{
    // The job expects a tenth of a failure. Its planned repair of 2 spills past the stop at 10, which most runs never reach.
    private const string BeforeAStop = """
        {
          "timeCost": 1,
          "machines": [{ "id": "M", "shape": 1, "scale": 90, "pmTime": 1, "repairTime": 20, "repairCost": 500, "downtime": [{ "from": 10, "to": 110 }] }],
          "jobs": [{ "id": "J", "duration": 9, "due": 9, "weight": 2, "lateCost": 3 }]
        }
        """;

    private static readonly double MeanDelay = 2 + (100 * (1 - Math.Exp(-0.1)));

    [Fact]
    public void A_mean_below_the_planned_makespan_is_reported_as_it_is_and_proves_nothing()
    {
        Problem problem = ProblemFile.Parse(BeforeAStop);
        var options = new SolveOptions { Objective = Objective.MeanMakespan };

        Solution solved = Scheduler.Solve(problem, options);
        Solution assessed = Scheduler.Assess(Scheduler.Evaluate(problem, solved.Plan.ToSequences(), Objective.MeanMakespan));

        Assert.Equal(111, solved.Plan.Makespan, 1e-9);
        Assert.Equal(solved.Value, assessed.Value);
        Assert.Equal(9 + MeanDelay, solved.Value, 0.8);
        Assert.All([solved, assessed], each =>
        {
            Assert.InRange(each.LowerBound, 0, 9);
            Assert.Equal(SolutionStatus.Feasible, each.Status);
        });
    }

    [Fact]
    public void Cost_and_tardiness_follow_from_the_Poisson_law()
    {
        RiskReport report = Simulator.Run(Scheduler.Solve(ProblemFile.Parse(BeforeAStop)).Plan);

        Assert.Equal(2 * MeanDelay, report.MeanTotalTardiness, 8 * report.StandardError);
        Assert.Equal(9 + 50 + (4 * MeanDelay), report.Cost!.Mean, 4 * report.Cost.StandardError);
        Assert.Equal((9, 9 + 500 + (4 * 120)), (report.Cost.P50, report.Cost.P95));
    }

    [Fact]
    public void The_file_the_terminal_and_the_report_show_the_cost()
    {
        using var scratch = new Scratch();
        (string problem, string plan, string page) = (scratch.Write("problem.json", BeforeAStop), scratch.PathOf("plan.json"), scratch.PathOf("plan.html"));
        Assert.Equal(0, ToolRun.Of("solve", problem, "--out", plan, "--out", page).Status);
        string[] simulate = ["simulate", problem, "--plan", plan, "--runs", "5000"];

        JsonElement json = ToolRun.Of([.. simulate, "--json"]).Json;

        Assert.Equal(989, json.GetProperty("cost").GetProperty("p95").GetDouble());
        Assert.InRange(json.GetProperty("meanTotalTardiness").GetDouble(), 18, 28);
        Assert.Matches(@"cost percentiles +median 9\.00, .* 95th 989\.00", ToolRun.Of(simulate).Output);
        Assert.Matches(@"95% cost at most</dt><dd[^>]*>989<", File.ReadAllText(page));
    }

    [Fact]
    public void A_calendar_that_failures_can_outlast_is_refused_but_costs_no_plan_or_report()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("problem.json", """
            {
              "start": "2027-03-01T00:00",
              "calendars": [{ "id": "once", "weekly": [], "open": [{ "from": 0, "to": 15 }] }],
              "machines": [{ "id": "M", "shape": 1, "scale": 90, "pmTime": 1, "repairTime": 20, "calendar": "once" }],
              "jobs": [{ "id": "J", "duration": 9 }]
            }
            """);
        Plan plan = Scheduler.Solve(ProblemFile.Read(path)).Plan;

        Samples.AssertFault(() => Simulator.Run(plan), "outlast", "weekly shifts");
        Samples.AssertFault(() => Scheduler.Evaluate(plan.Problem, plan.ToSequences(), Objective.MeanMakespan), "outlast", "weekly shifts");
        Assert.Equal(0, ToolRun.Of("solve", path, "--out", scratch.PathOf("plan.html")).Status);
    }

    [Fact]
    public void More_breakdowns_than_a_crew_can_be_simulated_for_are_refused()
    {
        Problem problem = new ProblemBuilder()
            .AddCrew(new MaintenanceCrew { Id = "fitters", Repairs = true })
            .AddMachine(new Machine { Id = "M", Shape = 1, Scale = 1e-6, PmTime = 1, RepairTime = 1, Crew = "fitters" })
            .AddJobs(5)
            .Build();

        Samples.AssertFault(() => Simulator.Run(Scheduler.Evaluate(problem, [new("M", "J1")])), "5,000,000 breakdowns", "one unit");
    }
}
