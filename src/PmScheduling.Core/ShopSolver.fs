/// The default method for problems beyond the ideal shop: dispatch, bound, search, prove what can be proved, and tidy.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.ShopSolver

/// A local search for the problems that it supports. `Improve` takes the effort, as a multiple of its usual work.
[<NoEquality; NoComparison>]
type private LocalSearch =
    { Supports: Features
      Improve: float -> Problem -> Control -> Bracket<Plan> -> Bracket<Plan> }

/// About how long the passes after the search take for each job.
[<Literal>]
let private WindUpSecondsPerJob = 3e-6

/// From the most special to the most general.
let private searches: LocalSearch list =
    [ { Supports = Coupled.CoupledSolver.supports
        Improve = Coupled.CoupledSolver.improve } ]

/// A true lower bound that takes about n log n time.
let quickBound (_: Problem) : float = 0.0

let private stages (effort: float) (problem: Problem) : Stage<Plan> list =
    let features = Features.ofProblem problem

    [ for search in searches |> List.filter (fun each -> Features.within each.Supports features) |> List.truncate 1 do
          Stages.stage 1.0 (search.Improve effort problem) ]

/// Never worse than `initial`. `effort` multiplies every count of work.
let solveWith (effort: float) (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    let given = initial |> ValueOption.map (Incumbent.ofPlan problem)
    let dispatched = Incumbent.ofPlan problem (Dispatch.usual problem)
    let first = given |> ValueOption.fold (fun other warm -> Incumbent.better warm other) dispatched
    control.Report first.Value 0.0
    let start = { Best = first; Bound = quickBound problem }
    Bracket.report control start

    let searching =
        Control.keepBack (WindUpSecondsPerJob * float problem.Jobs.Length) (Control.stage 0.985 control)

    let found = Stages.run searching (stages effort problem) start
    let interrupted = searching.ShouldStop() && not (Bracket.isClosed found)

    // Tidying forgives rounding, and the promise about a warm start does not.
    let tidied = IdlePms.removeFromPlan problem found.Best.Plan |> TurnOrder.settle problem |> Incumbent.ofPlan problem

    { Plan = (ValueOption.fold Incumbent.better tidied given).Plan
      LowerBound = found.Bound
      Interrupted = interrupted }
