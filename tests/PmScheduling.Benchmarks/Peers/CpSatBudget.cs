using Google.OrTools.Sat;

namespace PmScheduling.Benchmarks;

internal sealed record CpSatBudget(double Seconds, int Workers, string? Parameters = null)
{
    public string AllParameters => $"max_time_in_seconds:{Seconds} num_workers:{Workers} {Parameters}";

    public CpSolverStatus Solve(CpModel model, SolutionCallback? callback = null)
    {
        using var solver = new CpSolver { StringParameters = AllParameters };
        CpSolverStatus status = solver.Solve(model, callback);
        return status != CpSolverStatus.ModelInvalid ? status : throw new InvalidOperationException(model.Validate());
    }
}
