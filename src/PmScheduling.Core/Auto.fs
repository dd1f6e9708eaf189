/// The default method: gives a problem to the first engine that supports all its features.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Auto

let private ofSequences
    (objectives: Objective list)
    (quickBound: Problem -> float)
    (solve: Control -> Problem -> Sequences voption -> Outcome)
    : Engine =
    { Supports = Features.idealShop + set (List.map Feature.Minimises objectives)
      QuickBound = quickBound
      Solve = fun control problem initial -> solve control problem (initial |> ValueOption.map _.Sequences) }

/// From the most special to the most general.
let private engines: Engine list =
    [ ofSequences [ Makespan ] MakespanSolver.quickBound MakespanSolver.solve
      ofSequences [ TotalCompletion; TotalTardiness ] SumSolver.quickBound SumSolver.solve ]

let private engineFor (problem: Problem) : Engine option =
    let features = Features.ofProblem problem
    engines |> List.tryFind (fun engine -> Features.within engine.Supports features)

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float =
    engineFor problem |> Option.fold (fun _ engine -> engine.QuickBound problem) 0.0

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    match engineFor problem with
    | Some engine ->
        let outcome = engine.Solve control problem initial
        { outcome with Plan = TurnOrder.settle problem outcome.Plan }
    | None ->
        let plans = ValueOption.toList initial @ [ Dispatch.usual problem ]

        { Plan = plans |> List.minBy (Timeline.planValue problem) |> TurnOrder.settle problem
          LowerBound = 0.0
          Interrupted = false }
