using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;

namespace PmScheduling.Benchmarks;

/// <summary>A solve in a process of its own, whose peak memory therefore owes nothing to earlier solves.</summary>
internal static class IsolatedSolve
{
    private const string Name = "isolated-solve";
    private const int WarmUpJobs = 200;

    public static Result Run(Request request)
    {
        // This process is either the program's own executable, or dotnet with the program as its first argument.
        string host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(IsolatedSolve).Assembly.Location] : [];
        return JsonSerializer.Deserialize<Result>(ChildProcess.Run(host, [.. program, Name, JsonSerializer.Serialize(request)]))!;
    }

    public static Command Create()
    {
        var request = new Argument<string>("REQUEST");
        var command = new Command(Name) { request };
        command.Hidden = true;
        command.SetAction(parsed =>
            Console.WriteLine(JsonSerializer.Serialize(Measure(JsonSerializer.Deserialize<Request>(parsed.GetRequiredValue(request))!))));
        return command;
    }

    private static Result Measure(Request request)
    {
        var options = new SolveOptions { Objective = request.Objective, TimeLimit = request.TimeLimit, Threads = request.Threads };
        Instance instance = request.Family.Generate(request.Seed);
        Family small = request.Family.Size.Jobs > WarmUpJobs ? request.Family with { Size = new Size(WarmUpJobs, 10) } : request.Family;
        WarmUp.On(small.Generate(seed: 0).Problem, options);

        long allocatedBefore = GC.GetTotalAllocatedBytes(precise: true);
        Solution first = Scheduler.Solve(instance.Problem, options);
        long allocated = GC.GetTotalAllocatedBytes(precise: true) - allocatedBefore;
        using var process = Process.GetCurrentProcess();
        long peak = process.PeakWorkingSet64;

        TimeSpan[] times = [first.SolveTime, .. Enumerable.Range(1, request.Repeats - 1).Select(_ => Scheduler.Solve(instance.Problem, options).SolveTime)];
        double? excess = instance.Optimum is { } optimum ? Figures.Excess(first.Value, optimum) : null;
        return new Result(excess, first.Gap, times.Median(time => time.TotalSeconds), allocated, peak);
    }

    internal sealed record Request(Family Family, int Seed, Objective Objective, TimeSpan? TimeLimit, int? Threads, int Repeats = 1);

    /// <summary>The time is the median over the repeats. The other figures are those of the first solve.</summary>
    internal sealed record Result(double? AboveOptimum, double Gap, double Seconds, long AllocatedBytes, long PeakBytes);
}
