using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

/// <summary>Warm starts, limits, cancellation, progress and seeds.</summary>
public class SolveControlTests
{
    // No bound closes this problem, so only a limit or a cancellation ends a search with a long time limit.
    private static readonly Problem Open = Repository.Published("parallel-43-jobs");
    private static readonly SolveOptions Endless = new() { TimeLimit = TimeSpan.FromMinutes(5) };

    public static TheoryData<Objective> Objectives => [Objective.Makespan, Objective.TotalCompletion, Objective.TotalTardiness];

    [Fact]
    public void A_warm_start_is_never_made_worse_even_with_no_time()
    {
        Plan best = PlanFile.Read(Repository.Case("plans/parallel-43-jobs-best.json"), Open);

        Assert.True(Scheduler.Solve(Open, FirstPlan).Value > best.Value);
        Assert.InRange(Scheduler.Solve(Open, FirstPlan with { InitialPlan = best }).Value, 0, best.Value);
        Assert.InRange(Scheduler.Solve(Open, Endless with { InitialPlan = best }, new CancellationToken(canceled: true)).Value, 0, best.Value);
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void A_warm_start_may_come_from_another_edition_of_the_problem(Objective objective)
    {
        Plan earlier = Scheduler.Solve(EveryField, new SolveOptions { Objective = objective }).Plan;
        Problem later = EveryField.ToBuilder().AddMachine("spare", m => m.ReadyAt(500)).Build();

        Solution solution = Scheduler.Solve(later, FirstPlan with { Objective = objective, InitialPlan = earlier });

        Assert.Same(later, solution.Plan.Problem);
        Assert.InRange(solution.Value, 0, earlier.Value);
    }

    [Fact]
    public void A_warm_start_that_lacks_a_job_gains_it()
    {
        SolveOptions options = FirstPlan with { InitialPlan = Scheduler.Solve(EveryField, FirstPlan).Plan };

        AssertValid(Scheduler.Solve(EveryField.ToBuilder().AddJob("rush", 1).Build(), options));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void A_time_limit_gives_a_plan_and_says_so(double seconds)
    {
        Solution solution = Scheduler.Solve(Open, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds) });

        AssertValid(solution);
        Assert.Equal((StopReason.TimeLimit, SolutionStatus.Feasible), (solution.StopReason, solution.Status));
    }

    [Fact]
    public async Task A_call_that_is_cancelled_beforehand_still_gives_a_plan()
    {
        Solution solution = await Scheduler.SolveAsync(Open, Endless, new CancellationToken(canceled: true));

        AssertValid(solution);
        Assert.Equal(StopReason.Cancelled, solution.StopReason);
    }

    [Fact]
    public async Task Cancelling_a_running_search_keeps_the_best_plan_so_far()
    {
        using var cancel = new CancellationTokenSource();
        var first = new TaskCompletionSource<SolveProgress>(TaskCreationOptions.RunContinuationsAsynchronously);

        Task<Solution> running = Scheduler.SolveAsync(Open, Endless with { Progress = new Listener(news => first.TrySetResult(news)) }, cancel.Token);
        SolveProgress seen = await first.Task;
        await cancel.CancelAsync();
        Solution solution = await running;

        AssertValid(solution);
        Assert.Equal(StopReason.Cancelled, solution.StopReason);
        Assert.InRange(solution.Value, 0, seen.Value * (1 + 1e-9));
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Progress_only_improves_and_ends_at_the_result(Objective objective)
    {
        List<SolveProgress> reports = [];

        Solution solution = Scheduler.Solve(
            Busy(), new SolveOptions { Objective = objective, TimeLimit = TimeSpan.FromSeconds(0.2), Progress = new Listener(reports.Add) });

        Assert.All(reports.Zip(reports.Skip(1)), pair =>
        {
            Assert.InRange(pair.Second.Value, 0, pair.First.Value);
            Assert.InRange(pair.Second.LowerBound, pair.First.LowerBound * (1 - 1e-9), pair.Second.Value);
            Assert.InRange(pair.Second.Elapsed, pair.First.Elapsed, solution.SolveTime);
        });
        Assert.Equal(solution.Value, reports[^1].Value, 1e-9 * solution.Value);
        Assert.Equal(solution.LowerBound, reports[^1].LowerBound, 1e-9 * solution.Value);
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public async Task One_seed_gives_one_plan_on_any_number_of_threads(Objective objective)
    {
        Problem problem = Busy();
        var options = new SolveOptions { Objective = objective, Seed = 7 };

        // Side by side, which also shows that a problem can be shared.
        Solution[] both = await Task.WhenAll(
            Scheduler.SolveAsync(problem, options with { Threads = 1 }), Scheduler.SolveAsync(problem, options with { Threads = 5 }));

        Assert.Equal(both[0].Plan.ToSequences(), both[1].Plan.ToSequences());
        Assert.Equal((both[0].LowerBound, both[0].StopReason), (both[1].LowerBound, both[1].StopReason));
    }

    [Fact]
    public void A_plan_that_meets_its_bound_ends_the_search()
    {
        Solution solution = Scheduler.Solve(new ProblemBuilder().AddMachine("left").AddMachine("right").AddJobs(3, 2, 1).Build(), Endless);

        Assert.True(solution is { Value: 3, Gap: 0, Status: SolutionStatus.Optimal, StopReason: StopReason.ProvedOptimal, Method: "auto" });
        Assert.True(solution.SolveTime < Endless.TimeLimit / 2);
    }

    /// <summary>Too large to solve exactly, with releases, due dates and weights.</summary>
    private static Problem Busy()
    {
        ProblemBuilder builder = Open.Machines.Aggregate(new ProblemBuilder(), (each, machine) => each.AddMachine(machine));
        return Open.Jobs.Index()
            .Aggregate(builder, (each, job) => each.AddJob(job.Item with { Release = job.Index % 4 * 30, Due = 9 * job.Index, Weight = 1 + (job.Index % 3) }))
            .Build();
    }

    private sealed class Listener(Action<SolveProgress> hear) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => hear(value);
    }
}
