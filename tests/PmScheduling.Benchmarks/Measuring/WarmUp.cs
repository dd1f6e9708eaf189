using System.Diagnostics;

namespace PmScheduling.Benchmarks;

internal static class WarmUp
{
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(0.5);

    /// <summary>Solves the problem again and again for a moment, so that the runtime has compiled the solver before it is timed.</summary>
    public static void On(Problem problem, SolveOptions options)
    {
        TimeSpan length = options.TimeLimit is { Ticks: > 0 } limit && limit < Longest ? limit : Longest;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < length)
        {
            Scheduler.Solve(problem, options with { TimeLimit = options.TimeLimit == TimeSpan.Zero ? TimeSpan.Zero : length / 5 });
        }

        GC.Collect();
    }
}
