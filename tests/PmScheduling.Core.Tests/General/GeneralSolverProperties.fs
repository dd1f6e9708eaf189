module PmScheduling.Core.Tests.GeneralSolverProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Tests.ShopGenerators

let private plans = withShopPlan (shop everything allObjectives (1, 16) (1, 4))

/// The general searches alone, without the bounds and the exact stage that would hide their faults.
let private improve (effort: float) (control: Control) (problem: Problem) (plan: Plan) =
    let search =
        GeneralSolver.inTurn [ 0.2, GeneralSolver.rule; 0.8, GeneralSolver.annealing ]

    (Standings.after (search effort) control problem plan).Leader

[<Property(MaxTest = 150)>]
let ``the plan is valid, has the value given, and is no worse than the start`` () =
    forAll plans (fun (problem, plan) ->
        let found = improve 0.05 (Control.unlimited 1) problem plan

        isValidInShop problem found.Plan
        .&. closeTo (Timeline.planValue problem found.Plan) found.Score.Value
        .&. atMost (Timeline.planValue problem plan) found.Score.Value)

[<Property(MaxTest = 150)>]
let ``whatever the features, the portfolio gives a valid plan above its bound and no worse than the start`` () =
    forAll (withShopPlan (shop everything allObjectives (0, 16) (1, 4))) (fun (problem, plan) ->
        let outcome =
            Portfolio.search 0.01 (Control.unlimited 1) (Scorer.ofProblem problem) (ValueSome plan)

        let value = Timeline.planValue problem outcome.Plan

        isValidInShop problem outcome.Plan
        .&. atMost (Timeline.planValue problem plan) value
        .&. atMost value outcome.LowerBound)

[<Property(MaxTest = 30)>]
let ``one seed gives one plan on any number of threads`` () =
    forAll plans (fun (problem, plan) ->
        let on threads =
            (improve 0.05 { Control.unlimited 7 with Threads = threads } problem plan).Plan

        on 1 = on 3)

[<Property(MaxTest = 100)>]
let ``the search finds the optimum of a tiny problem`` () =
    forAll (withShopPlan (shop everything allObjectives (1, 4) (1, 3))) (fun (problem, plan) ->
        closeTo (ShopBruteForce.optimum problem) (improve 1.0 (Control.unlimited 1) problem plan).Score.Value)
