using System.Diagnostics;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>The clock, threads and cancellation of one call, in the form that the pure core takes them.</summary>
internal sealed class RunControl
{
    private const int MostThreads = 256;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly int seed;
    private readonly int threads;
    private readonly TimeSpan? timeLimit;
    private readonly CancellationToken cancellation;

    public RunControl(int seed, int? threads, TimeSpan? timeLimit, CancellationToken cancellation)
    {
        var faults = new FaultList();
        Check(faults, threads, timeLimit);
        faults.ThrowIfAny();
        this.seed = seed;
        this.threads = Math.Min(threads ?? Environment.ProcessorCount, MostThreads);
        this.timeLimit = timeLimit == Timeout.InfiniteTimeSpan ? null : timeLimit;
        this.cancellation = cancellation;
    }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>What is left of the time limit, if there is one.</summary>
    public TimeSpan? Left => timeLimit - Elapsed is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : null;

    public static void Check(FaultList faults, int? threads, TimeSpan? timeLimit)
    {
        if (threads < 1)
        {
            faults.Add("options", "threads", Invariant($"threads is {threads}, but must be 1 or more."));
        }

        if (timeLimit < TimeSpan.Zero && timeLimit != Timeout.InfiniteTimeSpan)
        {
            faults.Add("options", "timeLimit", Invariant($"the time limit is {timeLimit.Value.TotalSeconds} s, but must be 0 or more."));
        }
    }

    public StopReason ReasonFor(bool interrupted) =>
        !interrupted ? StopReason.Completed : cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit;

    /// <param name="report">Takes the best value and bound so far.</param>
    /// <param name="reserve">Time kept back from the search, for building the result.</param>
    public Core.Control ToCore(Action<double, double> report, TimeSpan reserve = default)
    {
        TimeSpan? limit = timeLimit - reserve;
        return Core.ControlModule.create(
            seed,
            threads,
            (limit?.TotalSeconds).ToOption(),
            () => Elapsed.TotalSeconds,
            () => cancellation.IsCancellationRequested || (limit is { } end && Elapsed >= end),
            report);
    }
}
