using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace PmScheduling;

/// <summary>The activities and metrics of the long calls. They carry sizes and outcomes, and none of the user's names.</summary>
internal static class Telemetry
{
    private const string Name = "PmScheduling";
    private const string OperationTag = "pmscheduling.operation";

    private static readonly string? Version = typeof(Telemetry).Assembly.GetName().Version?.ToString(3);
    private static readonly ActivitySource Source = new(Name, Version);
    private static readonly Meter Meter = new(Name, Version);
    private static readonly UpDownCounter<long> Active = Meter.CreateUpDownCounter<long>("pmscheduling.operation.active", "{call}", "The calls that are running.");

    // OpenTelemetry's own buckets suit milliseconds, and would put every gap and most calls into one. The bucket of 0 counts the proofs.
    private static readonly Histogram<double> Duration = Histogram(
        "pmscheduling.operation.duration", "s", "How long a call took.", [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120, 300, 600]);

    private static readonly Histogram<double> Gap = Histogram(
        "pmscheduling.plan.gap", "1", "The share of a plan's value that might still be saved.", [0, 0.0001, 0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1]);

    /// <summary>The same work, as an activity that is counted and timed.</summary>
    public static Func<T> Observe<T>(string operation, Problem? problem, Func<T> work) => () =>
    {
        using Activity? activity = Source.StartActivity($"pmscheduling.{operation}");
        activity?.SetTag("pmscheduling.jobs", problem?.Jobs.Count).SetTag("pmscheduling.machines", problem?.Machines.Count);
        KeyValuePair<string, object?> named = new(OperationTag, operation);
        var tags = new TagList { named };
        long started = Stopwatch.GetTimestamp();
        Active.Add(1, named);
        try
        {
            T result = work();
            if ((activity is not null || Duration.Enabled || Gap.Enabled) && (result as Solution ?? (result as Replan)?.Solution) is { } solution)
            {
                Describe(solution, ref tags);
                Gap.Record(solution.Gap, tags);
                activity?.SetTag("pmscheduling.value", solution.Value).SetTag("pmscheduling.gap", solution.Gap);
            }

            return result;
        }
        catch (Exception error)
        {
            tags.Add("error.type", error.GetType().FullName);
            activity?.SetStatus(ActivityStatusCode.Error);
            throw;
        }
        finally
        {
            Active.Add(-1, named);
            Duration.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, tags);
            foreach ((string key, object? value) in tags)
            {
                activity?.SetTag(key, value);
            }
        }
    };

    private static Histogram<double> Histogram(string name, string unit, string description, double[] buckets) =>
        Meter.CreateHistogram(name, unit, description, tags: null, new InstrumentAdvice<double> { HistogramBucketBoundaries = buckets });

    private static void Describe(Solution solution, ref TagList tags)
    {
        tags.Add("pmscheduling.objective", solution.Plan.Objective.ToName());
        tags.Add("pmscheduling.method", solution.Method);
        tags.Add("pmscheduling.stop_reason", JsonText.NameOf(solution.StopReason));
    }
}
