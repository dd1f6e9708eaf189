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
    [ { Supports = RunSearch.supports; Improve = RunSearch.improve }
      { Supports = SequenceSearch.supports; Improve = SequenceSearch.improve }
      { Supports = Coupled.CoupledSolver.supports
        Improve = Coupled.CoupledSolver.improve } ]

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float = ShopBound.quick problem

let private stages (effort: float) (problem: Problem) : Stage<Plan> list =
    let features = Features.ofProblem problem

    let search (share: float) (part: float) =
        [ for each in
              searches
              |> List.filter (fun each -> Features.within each.Supports features)
              |> List.truncate 1 -> Stages.stage share (each.Improve (part * effort) problem) ]

    let isSmall =
        Features.within ShopExact.supports features && ShopExact.isWorthTrying problem

    // A tiny problem is proved sooner than a search warms up. A small one is proved sooner from a good plan.
    [ if isSmall then
          Stages.stage 0.3 (ShopExact.prove (effort * 6e7) problem)
      Stages.stage 0.1 (ShopBound.tighten (effort * 1.5e8) problem)
      if isSmall then
          yield! search 0.2 0.2
          Stages.stage 0.4 (fun control -> ShopExact.prove (Work.unlessTimed control (effort * 1e9)) problem control)
      yield! search 1.0 1.0 ]

/// Never worse than `initial`. `effort` multiplies every count of work.
let solveWith (effort: float) (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    let given = initial |> ValueOption.map (Incumbent.ofPlan problem)
    let dispatched = Incumbent.ofPlan problem (Dispatch.usual problem)

    let first =
        given
        |> ValueOption.fold (fun other warm -> Incumbent.better warm other) dispatched

    control.Report first.Value 0.0
    let start = { Best = first; Bound = quickBound problem }
    Bracket.report control start

    let searching =
        Control.keepBack (WindUpSecondsPerJob * float problem.Jobs.Length) (Control.stage 0.985 control)

    let found = Stages.run searching (stages effort problem) start
    let interrupted = searching.ShouldStop() && not (Bracket.isClosed found)

    // Tidying forgives rounding, and the promise about a warm start does not.
    let tidied =
        IdlePms.removeFromPlan problem found.Best.Plan
        |> TurnOrder.settle problem
        |> Incumbent.ofPlan problem

    { Plan = (ValueOption.fold Incumbent.better tidied given).Plan
      LowerBound = found.Bound
      Interrupted = interrupted }
