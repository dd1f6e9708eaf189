/// The default method: gives a problem to the first engine that supports all its features.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Auto

open PmScheduling.Core.Risk

/// From the most special to the most general.
let private engines: Engine list = [ MakespanSolver.engine; SumSolver.engine ]

let private engineFor (problem: Problem) : Engine option =
    let features = Features.ofProblem problem
    engines |> List.tryFind (fun engine -> Features.within engine.Supports features)

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float =
    match engineFor problem with
    | Some engine -> engine.QuickBound problem
    | None -> ShopSolver.quickBound problem

let private optimise (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    match engineFor problem with
    | Some engine -> engine.Solve control problem initial
    | None -> ShopSolver.solveWith 1.0 control problem initial

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    let ceiling =
        initial
        |> ValueOption.fold (fun _ warm -> Timeline.planValue problem warm) infinity

    match problem.Objective with
    | Makespan when TieBreak.canBeLate problem ->
        let outcome =
            optimise (Control.stage (1.0 - TieBreak.LatenessShare) control) problem initial

        { outcome with Plan = TieBreak.byLateness control problem ceiling outcome.Plan }
    // The engine for the ideal shop breaks these ties itself.
    | TotalTardiness when (engineFor problem).IsNone ->
        let outcome = optimise control problem initial

        if Proof.meets outcome.LowerBound (Timeline.planValue problem outcome.Plan) then
            { outcome with Plan = TieBreak.byFinish control problem ceiling outcome.Plan }
        else
            outcome
    | _ -> optimise control problem initial

/// A true lower bound on the mean makespan of a problem for `Makespan`.
let meanBound (problem: Problem) : float =
    MeanRelaxations.ofProblem problem |> List.map quickBound |> List.max

let private solveMakespan (effort: float) (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    if Features.within MakespanSolver.engine.Supports (Features.ofProblem problem) then
        MakespanSolver.solveWith effort control problem (initial |> ValueOption.map _.Sequences)
    else
        ShopSolver.solveWith effort control problem initial

/// Minimises the mean makespan of a problem for `Makespan`, and gives the plan's mean too. Never worse than `initial`.
let solveMean (control: Control) (problem: Problem) (initial: Plan voption) : Outcome * float =
    if not (Array.exists Wear.losesTime problem.Machines) then
        let outcome = solve control problem initial
        outcome, Timeline.planValue problem outcome.Plan
    elif Features.within MeanSolver.supports (Features.ofProblem problem) then
        MeanSolver.solve control problem (initial |> ValueOption.map _.Sequences)
    else
        ShopMeanSolver.solve solveMakespan (meanBound problem) control problem initial
