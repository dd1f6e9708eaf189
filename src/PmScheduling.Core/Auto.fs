/// The default method: picks the solver for the problem's objective.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Auto

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float =
    match problem.Objective with
    | Makespan -> MakespanSolver.quickBound problem
    | TotalCompletion
    | TotalTardiness -> SumSolver.quickBound problem

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    match problem.Objective with
    | Makespan -> MakespanSolver.solve control problem initial
    | TotalCompletion
    | TotalTardiness -> SumSolver.solve control problem initial
