module PmScheduling.Core.Tests.CoupledSolverProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Coupled
open PmScheduling.Core.Tests.ShopGenerators

let private plans = withShopPlan (shop everything allObjectives (0, 16) (1, 4))

let private improve (effort: float) (control: Control) (problem: Problem) (plan: Plan) =
    (CoupledSolver.improve effort problem control { Best = Incumbent.ofPlan problem plan; Bound = 0.0 }).Best

[<Property(MaxTest = 150)>]
let ``the plan is valid, has the value given, and is no worse than the start`` () =
    forAll plans (fun (problem, plan) ->
        let found = improve 0.05 (Control.unlimited 1) problem plan

        isValidInShop problem found.Plan
        .&. closeTo (Timeline.planValue problem found.Plan) found.Value
        .&. atMost (Timeline.planValue problem plan) found.Value
        .&. Features.within CoupledSolver.supports (Features.ofProblem problem))

[<Property(MaxTest = 30)>]
let ``one seed gives one plan on any number of threads`` () =
    forAll plans (fun (problem, plan) ->
        let on threads =
            (improve 0.05 { Control.unlimited 7 with Threads = threads } problem plan).Plan

        on 1 = on 3)

[<Property(MaxTest = 100)>]
let ``the search finds the optimum of a tiny problem`` () =
    forAll (withShopPlan (shop everything allObjectives (1, 4) (1, 3))) (fun (problem, plan) ->
        closeTo (ShopBruteForce.optimum problem) (improve 1.0 (Control.unlimited 1) problem plan).Value)
