using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>How the time and the memory for a first plan grow. A time limit of 0 asks for just that plan and its bound.</summary>
internal static class ScalingBenchmark
{
    public static Command Create()
    {
        var sizes = RunOptions.List("--sizes", "JOBSxMACHINES, rising.", "1000x20", "10000x50", "100000x200");
        var objectives = RunOptions.List("--objectives", "What to minimise.", [.. Enum.GetValues<Objective>().Except([Objective.TotalCost]).Select(ObjectiveNames.ToName)]);
        var repeats = new Option<int>("--repeats") { Description = "Solves to take the median time of.", DefaultValueFactory = _ => 5 };
        var command = new Command("scaling", "Time and memory for a first plan, as problems grow.") { sizes, objectives, repeats };
        command.SetAction(parsed => Run(
            [.. parsed.GetRequiredValue(sizes).Select(Size.Parse)],
            [.. parsed.GetRequiredValue(objectives).Select(ObjectiveNames.Parse)],
            Math.Max(1, parsed.GetValue(repeats))));
        return command;
    }

    private static void Run(Size[] sizes, Objective[] objectives, int repeats)
    {
        var table = new MarkdownTable("Objective", "Releases", "Size", "First plan", "Per n log₂ n", "Allocated", "Peak memory");
        foreach (var (objective, released, size) in from objective in objectives from released in (bool[])[false, true] from size in sizes select (objective, released, size))
        {
            var family = new Family(released ? "released-orders" : "orders", size);
            IsolatedSolve.Result result = IsolatedSolve.Run(new(family, Seed: 1, objective, TimeSpan.Zero, Threads: null, repeats));
            table.Row(
                objective.ToName(),
                released ? "yes" : "no",
                $"{size}",
                Figures.Seconds(result.Seconds),
                $"{1e9 * result.Seconds / (size.Jobs * Math.Log2(size.Jobs + 1)):0} ns",
                Figures.Megabytes(result.AllocatedBytes),
                Figures.Megabytes(result.PeakBytes));
        }
    }
}
