using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

/// <summary>Threads, telemetry, and the forms of time that a service has at hand.</summary>
public class HostingTests
{
    [Fact]
    public async Task Sixteen_solves_run_at_once_and_none_on_the_shared_pool()
    {
        // No bound closes this problem, so the searches go on until they are cancelled.
        Problem open = Repository.Published("parallel-43-jobs");
        using var stop = new CancellationTokenSource();
        Watcher[] watchers = [.. Enumerable.Range(0, 16).Select(_ => new Watcher())];

        Task<Solution>[] solves = [.. watchers.Select((watcher, seed) => Scheduler.SolveAsync(
            open, new SolveOptions { TimeLimit = TimeSpan.FromMinutes(5), Seed = seed, Threads = 4, Progress = watcher }, stop.Token))];
        await Task.WhenAll(watchers.Select(watcher => watcher.Searching)).WaitAsync(TimeSpan.FromMinutes(3));
        await stop.CancelAsync();

        Assert.All(await Task.WhenAll(solves), solution => Assert.Equal(StopReason.Cancelled, solution.StopReason));
        Assert.DoesNotContain(watchers, watcher => watcher.SawThePool);
    }

    [Fact]
    public async Task A_call_is_an_activity_under_the_callers_and_is_measured()
    {
        using Activity request = new Activity("request").Start();
        ConcurrentQueue<Activity> ended = [];
        ConcurrentQueue<(string Name, double Value)> measured = [];
        using var activities = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "PmScheduling",
            Sample = (ref options) => options.Parent.TraceId == request.TraceId ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStopped = ended.Enqueue,
        };
        ActivitySource.AddActivityListener(activities);

        // Other tests solve at the same time.
        void Note(Instrument instrument, double value)
        {
            if (Activity.Current?.TraceId == request.TraceId)
            {
                measured.Enqueue((instrument.Name, value));
            }
        }

        using var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "PmScheduling")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        meters.SetMeasurementEventCallback<double>((instrument, value, _, _) => Note(instrument, value));
        meters.SetMeasurementEventCallback<long>((instrument, value, _, _) => Note(instrument, value));
        meters.Start();

        Solution solution = await Scheduler.SolveAsync(EveryField, FirstPlan);
        await Assert.ThrowsAsync<InvalidInputException>(() => Scheduler.SolveAsync(EveryField, new SolveOptions { Method = SolveMethod.H1 }));

        Assert.Equal([ActivityStatusCode.Unset, ActivityStatusCode.Error], ended.Select(activity => activity.Status));
        Assert.All(ended, activity => Assert.Equal(("pmscheduling.solve", request.SpanId, 3), (activity.OperationName, activity.ParentSpanId, activity.GetTagItem("pmscheduling.jobs"))));
        Assert.Equal(("total-tardiness", solution.Value), (ended.First().GetTagItem("pmscheduling.objective"), ended.First().GetTagItem("pmscheduling.value")));
        ILookup<string, double> values = measured.ToLookup(each => each.Name, each => each.Value);
        Assert.Equal([1, -1, 1, -1], values["pmscheduling.operation.active"]);
        Assert.Equal([solution.Gap], values["pmscheduling.plan.gap"]);
        Assert.Equal(2, values["pmscheduling.operation.duration"].Count(seconds => seconds > 0));
    }

    [Theory]
    [InlineData("pmscheduling.operation.duration", new[] { 0.02, 0.3, 2, 20, 200 })]
    [InlineData("pmscheduling.plan.gap", new[] { 0, 0.0005, 0.008, 0.04, 0.3, 0.9 })]
    public void The_advised_buckets_tell_usual_values_apart(string name, double[] values)
    {
        IReadOnlyList<double>? bounds = null;
        using var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, _) => bounds ??= instrument.Name == name ? ((Histogram<double>)instrument).Advice?.HistogramBucketBoundaries : null;
        meters.Start();

        Scheduler.Solve(EveryField, FirstPlan);

        Assert.NotNull(bounds);
        Assert.Distinct(values.Select(value => bounds.Count(bound => bound < value)));
    }

    [Fact]
    public void An_infinite_time_limit_is_no_limit()
    {
        var endless = new SolveOptions { TimeLimit = Timeout.InfiniteTimeSpan };
        Plan plan = Scheduler.Solve(EveryField).Plan;

        Assert.Equal(plan.ToOutline(), Scheduler.Solve(EveryField, endless).Plan.ToOutline());
        Assert.Equal(plan.Value, Replanner.Run(EveryField, plan.ToOutline(), new ReplanOptions { Solving = endless }).Solution.Value);
        AssertFault(() => Scheduler.Solve(EveryField, new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(-2) }), "time limit");
    }

    [Fact]
    public void A_deadline_may_be_a_date()
    {
        Plan plan = PlanFile.Read(EveryFieldPlanPath, EveryField);
        DateTime start = EveryField.Start!.Value;
        var options = new SimulationOptions { Runs = 1000, DeadlineDate = start.AddHours(110) };
        string[] simulate = ["simulate", EveryFieldPath, "--plan", EveryFieldPlanPath, "--runs", "1000", "--json", "--deadline"];

        RiskReport report = Simulator.Run(plan, options);

        Assert.Equal(110, report.Deadline);
        Assert.Equal(Simulator.Run(plan, new SimulationOptions { Runs = 1000, Deadline = 110 }).DeadlineChance, report.DeadlineChance);
        Assert.Equal(ToolRun.Of([.. simulate, "110"]).Output, ToolRun.Of([.. simulate, "2026-04-03 20:00"]).Output);
        AssertFault(() => Simulator.Run(plan, options with { Deadline = 5 }), "keep one");
        AssertFault(() => Simulator.Run(plan, options with { DeadlineDate = start.AddDays(-1) }), "before the problem's start");
        AssertFault(() => Simulator.Run(PlanFile.Read(EveryFieldPlanPath, EveryField.ToBuilder().StartingAt(null).Build()), options), "no start");
    }

    /// <summary>Waits for news from a thread that the search has forked, or for enough news that it must have begun.</summary>
    private sealed class Watcher : IProgress<SolveProgress>
    {
        private readonly TaskCompletionSource searching = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private int? firstThread;
        private int reports;

        public Task Searching => searching.Task;

        public bool SawThePool { get; private set; }

        public void Report(SolveProgress value)
        {
            SawThePool |= Thread.CurrentThread.IsThreadPoolThread;
            firstThread ??= Environment.CurrentManagedThreadId;
            if (firstThread != Environment.CurrentManagedThreadId || ++reports > 3)
            {
                searching.TrySetResult();
            }
        }
    }
}
