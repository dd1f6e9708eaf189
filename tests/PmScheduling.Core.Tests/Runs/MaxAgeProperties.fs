module PmScheduling.Core.Tests.MakespanMaxAgeProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.MakespanProblems

let private limited jobs machines =
    ShopGenerators.shop RunSearch.supports [ Makespan ] jobs machines
    |> Gen.filter (fun problem -> Array.exists Upkeep.hasMaxAge problem.Machines)
    |> ShopGenerators.withShopPlan

let private improved effort problem plan bound =
    (RunSearch.improve effort problem untimed { Best = Incumbent.ofPlan problem plan; Bound = bound }).Best

[<Property(MaxTest = 100)>]
let ``no move makes a run pass maxAge`` () =
    forAll (limited (1, 30) (1, 4)) (fun (problem, plan) ->
        let runs = RunPlans.ofSequences problem plan.Sequences
        let makespan = Timeline.planValue problem plan

        let cost =
            SoftMakespan.create (MakespanInstance.create problem makespan) runs [||] false

        SoftMakespan.aimBelow cost runs makespan
        let moves = RunNeighbourhood(runs, cost, Rng(1, 0))

        [ for _ in 1..100 do
              moves.TryMove 1e300 |> ignore
              isValidInShop problem (Plan.ofSequences (RunPlans.toSequences runs runs.RunOf runs.NextRun)) ]
        |> allOf)

[<Property(MaxTest = 60)>]
let ``the search keeps maxAge, and is never worse than its start`` () =
    forAll (limited (0, 60) (1, 6)) (fun (problem, plan) ->
        let best = improved 0.005 problem plan 0.0

        isValidInShop problem best.Plan
        .&. closeTo (Timeline.planValue problem best.Plan) best.Value
        .&. (best.Value <= Timeline.planValue problem plan))

[<Property(MaxTest = 100)>]
let ``under maxAge the search finds the optimum of a tiny problem`` () =
    let allTakeTime (problem: Problem, _) =
        problem.Jobs |> Array.forall (fun job -> job.Duration > 0.0)

    forAll (limited (1, 5) (1, 3) |> Gen.filter allTakeTime) (fun (problem, plan) ->
        let optimum = ShopBruteForce.optimum problem
        (improved 1.0 problem plan optimum).Value |> closeTo optimum)
