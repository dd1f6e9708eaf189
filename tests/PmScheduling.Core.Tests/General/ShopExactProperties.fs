module PmScheduling.Core.Tests.ShopExactProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Tests.ShopGenerators

let private proveWith work (problem, plan) =
    Standings.after (ShopExact.prove work) (Control.unlimited 0) problem plan

let private isExact (problem, plan) =
    let optimum = ShopBruteForce.optimum problem
    let result = proveWith infinity (problem, plan)

    isValidInShop problem result.Leader.Plan
    .&. closeTo optimum (Timeline.planValue problem result.Leader.Plan)
    .&. closeTo optimum result.LowerBound

/// The value that branch and bound reaches by itself, from no plan.
let private searched problem =
    let search =
        ChronologicalSearch(Shop.create problem, Goal.ofProblem problem, Budget(Control.unlimited 0, infinity), 1e200)

    Timeline.planValue problem (search.Run().Value)

[<Property(MaxTest = 150)>]
let ``independent machines are solved and proved from a poor plan`` () =
    forAll (withShopPlan (shop lines allObjectives (0, 5) (1, 3))) isExact

[<Property(MaxTest = 120)>]
let ``any shop is solved and proved from a poor plan`` () =
    forAll (withShopPlan (shop everything allObjectives (2, 5) (2, 3))) isExact

[<Property(MaxTest = 25)>]
let ``branch and bound shares out the copies of a tool as brute force does`` () =
    let scarce (problem: Problem) =
        { problem with
            Tools = [| 2 |]
            Jobs = problem.Jobs |> Array.map (fun job -> { job with Tools = [| 0 |] }) }

    forAll
        (shop (set [ Feature.Precedence; Feature.Setups; Feature.Releases ]) [ Makespan; TotalCompletion ] (4, 4) (3, 3)
         |> Gen.map scarce)
        (fun problem -> closeTo (ShopBruteForce.optimum problem) (searched problem))

[<Property(MaxTest = 150)>]
let ``active schedules hold an optimum where machines never fail`` () =
    let features =
        set
            [ Feature.Precedence
              Feature.AllowedMachines
              Feature.Durations
              Feature.Releases
              Feature.Calendars ]

    let reliable (problem: Problem) =
        { problem with
            Machines =
                problem.Machines
                |> Array.map (fun each -> { each with Shape = 1.0; Scale = infinity; RepairTime = 0.0 }) }

    forAll (shop features allObjectives (3, 5) (2, 2) |> Gen.map reliable) (fun problem ->
        closeTo (ShopBruteForce.optimum problem) (searched problem))

[<Property(MaxTest = 150)>]
let ``the two exact methods agree beyond the reach of brute force`` () =
    forAll (withShopPlan (shop lines allObjectives (6, 7) (1, 3))) (fun (problem, plan) ->
        closeTo (searched problem) (proveWith infinity (problem, plan)).Leader.Score.Value)

[<Property(MaxTest = 300)>]
let ``a search that is cut short leaves a true bound and a plan no worse`` () =
    forAll
        (Gen.zip (withShopPlan (shop everything allObjectives (3, 7) (1, 3))) (Generators.between 2.0 6.5))
        (fun ((problem, plan), digits) ->
            let cut = proveWith (10.0 ** digits) (problem, plan)

            atMost (proveWith infinity (problem, plan)).Leader.Score.Value cut.LowerBound
            .&. atMost (Timeline.planValue problem plan) cut.Leader.Score.Value
            .&. isValidInShop problem cut.Leader.Plan)
