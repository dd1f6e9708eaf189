using System.Diagnostics;
using Google.OrTools.Sat;

namespace PmScheduling.Benchmarks;

/// <summary>Runs CP-SAT on the <see cref="RunModel"/>. The time to build the model and its hint is not charged to it.</summary>
internal static class CpSatPeer
{
    /// <summary>CP-SAT's best plan by the exact timeline, or <see langword="null"/> if it found none.</summary>
    public static Result? Solve(Problem problem, CpSatBudget budget)
    {
        var model = new RunModel(problem);
        CompleteHint(model.Model, budget.Seconds);
        using var keeper = new BestKeeper(problem, model);
        var clock = Stopwatch.StartNew();
        if (budget.Solve(model.Model, keeper) == CpSolverStatus.Infeasible)
        {
            throw new InvalidOperationException("The CP-SAT model excludes even the list schedule, so it is wrong.");
        }

        return double.IsFinite(keeper.Best) ? new Result(keeper.Best, keeper.FoundAtSeconds, clock.Elapsed.TotalSeconds) : null;
    }

    // CP-SAT takes a whole hint as its first plan, but may lose its way in a partial one.
    private static void CompleteHint(CpModel model, double seconds)
    {
        using var solver = new CpSolver { StringParameters = $"fix_variables_to_their_hinted_value:true num_workers:1 max_time_in_seconds:{seconds}" };
        if (solver.Solve(model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            var values = solver.Response!.Solution;
            model.Model.SolutionHint = new PartialVariableAssignment { Vars = { Enumerable.Range(0, values.Count) }, Values = { values } };
        }
    }

    internal sealed record Result(double Value, double FoundAtSeconds, double TotalSeconds);

    // The model's wear is approximate, so its last plan need not be its best.
    private sealed class BestKeeper(Problem problem, RunModel model) : CpSolverSolutionCallback
    {
        public double Best { get; private set; } = double.PositiveInfinity;

        public double FoundAtSeconds { get; private set; }

        public override void OnSolutionCallback()
        {
            double seconds = WallTime();
            double value = Scheduler.Evaluate(problem, model.Sequences(Response().Solution)).Value;
            if (value < Best * (1 - 1e-9))
            {
                (Best, FoundAtSeconds) = (value, seconds);
            }
        }
    }
}
