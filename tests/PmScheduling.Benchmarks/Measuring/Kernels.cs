using BenchmarkDotNet.Attributes;

namespace PmScheduling.Benchmarks;

/// <summary>The routines that the solver's time goes to, on a planted problem of 200 jobs and 10 machines.</summary>
public class Kernels
{
    private const int Ages = 1000;
    private readonly Plan plan;
    private readonly Core.Problem core;

    public Kernels()
    {
        Problem problem = new Family("planted", new Size(200, 10)).Generate(seed: 1).Problem;
        plan = Scheduler.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.Zero }).Plan;
        core = problem.ToCore(Objective.Makespan);
    }

    [Benchmark(OperationsPerInvoke = Ages)]
    public double WearOfOneJob()
    {
        double total = 0;
        for (int age = 0; age < Ages; age++)
        {
            total += Core.Wear.span(core.Machines[0], age, 45);
        }

        return total;
    }

    [Benchmark]
    public double TimelineOfAPlan() => Core.Timeline.value(core, plan.CorePlan.Sequences);

    [Benchmark]
    public double PreemptiveBound() => Core.Preemptive.horizon(core.Machines, Core.ProblemModule.totalLoad(core));

    /// <summary>Without a time limit the search does a fixed count of work.</summary>
    [Benchmark]
    public double FixedWorkSolve() => Scheduler.Solve(plan.Problem, new SolveOptions { Threads = 1 }).Value;
}
