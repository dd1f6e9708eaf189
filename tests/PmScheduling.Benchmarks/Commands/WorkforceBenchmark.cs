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
        var departments = new Option<int>("--departments") { Description = "How many departments to generate.", DefaultValueFactory = _ => 30 };
        var first = new Option<int>("--first") { Description = "The seed of the first of them.", DefaultValueFactory = _ => 101 };
        var command = new Command("workforce", "auto, sa and de on the workforce example and on generated departments; auto on 50 machines.")
        {
            file, seeds, departments, first,
        };
        command.SetAction(parsed =>
        {
            Compare(WorkforceFile.Read(parsed.GetRequiredValue(file)), Math.Max(1, parsed.GetValue(seeds)));
            Rates(parsed.GetValue(first), Math.Max(1, parsed.GetValue(departments)));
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

    private static void Rates(int first, int count)
    {
        Console.WriteLine();
        Console.WriteLine($"{count} generated departments, each with a feasible staffing; satisfaction is the mean over the feasible runs.");
        WorkforceProblem[] problems = [.. Enumerable.Range(first, count).Select(OrdinaryDepartment.Create)];
        var table = new MarkdownTable("Method", "Feasible", "Satisfaction", "Runs that hire somebody for no hours");
        void Row(string name, WorkforceOptions options)
        {
            WorkforceSolution[] runs = [.. problems.Select(problem => WorkforcePlanner.Solve(problem, options))];
            double?[] scores = [.. runs.Where(run => run.IsFeasible).Select(run => (double?)run.Satisfaction)];
            int idle = runs.Count(run => run.Staffing.Any(row => row.PreventiveHoursEach == 0 || row.BreakdownHoursEach == 0));
            table.Row(name, Figures.Share(scores.Length, count), options.TimeLimit is null ? Figures.Value(scores.Average()) : Figures.None, $"{idle}");
        }

        Row("auto", new WorkforceOptions());
        Row("sa", new WorkforceOptions { Method = WorkforceMethod.SimulatedAnnealing });
        Row("de", new WorkforceOptions { Method = WorkforceMethod.DifferentialEvolution });
        Row("their start alone", new WorkforceOptions { Method = WorkforceMethod.SimulatedAnnealing, TimeLimit = TimeSpan.Zero });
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
