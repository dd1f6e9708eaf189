using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Workforce;

namespace PmScheduling.Benchmarks;

/// <summary>The workforce methods side by side, as in Table 1 of Ighravwe and Oke (2016), and on a large department.</summary>
internal static class WorkforceBenchmark
{
    public static Command Create()
    {
        var file = new Option<string>("--file") { Description = "The workforce file.", DefaultValueFactory = _ => "docs/examples/workforce.json" };
        var seeds = new Option<int>("--seeds") { Description = "Run seeds 1 to this number.", DefaultValueFactory = _ => 30 };
        var command = new Command("workforce", "auto, sa and de on the workforce example, and on 50 machines over 12 periods.") { file, seeds };
        command.SetAction(parsed =>
        {
            Compare(WorkforceFile.Read(parsed.GetRequiredValue(file)), Math.Max(1, parsed.GetValue(seeds)));
            Scale();
        });
        return command;
    }

    private static void Compare(WorkforceProblem problem, int seeds)
    {
        Console.WriteLine($"Satisfaction of the feasible runs, over seeds 1 to {seeds}; no time limit, one thread, .NET {Environment.Version}.");
        var table = new MarkdownTable("Method", "Feasible", "Best", "Worst", "Mean", "Spread", "Mean time");
        foreach (WorkforceMethod method in Enum.GetValues<WorkforceMethod>())
        {
            WorkforceSolution[] runs =
                [.. Enumerable.Range(1, seeds).Select(seed => WorkforcePlanner.Solve(problem, new WorkforceOptions { Method = method, Seed = seed }))];
            double?[] scores = [.. runs.Where(run => run.IsFeasible).Select(run => (double?)run.Satisfaction)];
            table.Row(
                runs[0].Method,
                Figures.Share(scores.Length, seeds),
                Figures.Value(scores.Max()),
                Figures.Value(scores.Min()),
                Figures.Value(scores.Average()),
                Figures.Percent((scores.Max() - scores.Min()) / scores.Max()),
                Figures.Seconds(runs.Average(run => run.SolveTime.TotalSeconds)));
        }
    }

    private static void Scale()
    {
        Console.WriteLine();
        Console.WriteLine("auto on 50 machines × 4 sections × 3 categories × 12 periods, with every kind of constraint and derived goal limits.");

        // Each run derives limits of its own, so the rows' satisfactions cannot be compared; their goals' values can.
        var table = new MarkdownTable("Monthly budget for each machine", "Time limit", "Feasible", "Efficiency", "Unavailability", "Time");
        foreach ((double budget, double? seconds) in ((double, double?)[])[(50_000, null), (36_000, null), (50_000, 1)])
        {
            var options = new WorkforceOptions { TimeLimit = seconds is { } limit ? TimeSpan.FromSeconds(limit) : null };
            WorkforceSolution run = WorkforcePlanner.Solve(RandomDepartment.Create(machines: 50, periods: 12, budget, seed: 1), options);
            table.Row(
                $"{budget:N0}",
                Figures.Seconds(seconds),
                run.IsFeasible ? "yes" : "no",
                Figures.Value(run.Goals[(int)WorkforceGoal.Efficiency].Value),
                Figures.Value(run.Goals[(int)WorkforceGoal.Unavailability].Value),
                Figures.Seconds(run.SolveTime.TotalSeconds));
        }
    }
}
