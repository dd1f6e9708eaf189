module PmScheduling.Core.Tests.ShopFloorProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests.ShopGenerators

let private plans = withShopPlan (shop everything allObjectives (0, 25) (1, 4))

[<Property(MaxTest = 300)>]
let ``a dispatched plan keeps every rule of the shop`` () =
    forAll plans (fun (problem, plan) -> isValidInShop problem plan)

[<Property>]
let ``the separate plan keeps every rule of the shop`` () =
    forAll plans (fun (problem, _) -> isValidInShop problem (Published.Separate.solve problem).Plan)

[<Property(MaxTest = 300)>]
let ``starting later never ends a step sooner`` () =
    forAll (Gen.zip plans (Generators.between 0.0 40.0)) (fun ((problem, plan), delay) ->
        let later =
            { problem with
                Machines =
                    problem.Machines
                    |> Array.map (fun each -> { each with Ready = each.Ready + delay }) }

        Array.zip (Array.concat (Timeline.ofPlan problem plan)) (Array.concat (Timeline.ofPlan later plan))
        |> Seq.map (fun (early, late) -> atMost late.End early.End)
        |> allOf)

[<Property(MaxTest = 300)>]
let ``a settled plan is no worse, and its own times give it back`` () =
    forAll (withShopPlan (shop everything allObjectives (2, 25) (2, 5))) (fun (problem, plan) ->
        let settled = TurnOrder.settle problem plan
        let times = TurnOrder.timesOf (Timeline.ofPlan problem settled)

        let reread =
            TurnOrder.ofTimes problem settled.Sequences times
            |> Result.map (Timeline.ofPlan problem >> TurnOrder.timesOf)

        isValidInShop problem settled
        .&. atMost (Timeline.planValue problem plan) (Timeline.planValue problem settled)
        .&. (plan.Turns.Length = 0 || reread = Ok times))

[<Property(MaxTest = 200)>]
let ``first come, first served gives a valid plan, or jobs that wait for one another`` () =
    forAll
        (withShopPlan (shop (set [ Feature.Precedence; Feature.Tools ]) [ Makespan ] (2, 8) (1, 3)))
        (fun (problem, plan) ->
            let sequences =
                plan.Sequences
                |> Array.mapi (fun machine steps -> if machine = 0 then Array.rev steps else steps)

            let waitsFor (job, other) =
                Array.contains other problem.Jobs[job].After
                || sequences
                   |> Array.exists (fun steps -> Array.contains job (Array.skipWhile ((<>) other) steps))

            match TurnOrder.firstComeFirstServed problem sequences with
            | Ok served -> isValidInShop problem served
            | Error circle ->
                Array.append circle [| circle[0] |]
                |> Array.pairwise
                |> Array.forall waitsFor
                |> Prop.ofTestable)

[<Property(MaxTest = 200)>]
let ``removing idle PMs keeps a shop's plan valid and no worse`` () =
    forAll plans (fun (problem, plan) ->
        let budget = Budget(Control.unlimited 1, infinity)

        let cleaned =
            General.ListAnnealing.withoutIdleTasks (Scorer.ofProblem problem) (ShopIndex.create problem) budget plan

        isValidInShop problem cleaned
        .&. atMost (Timeline.planValue problem plan) (Timeline.planValue problem cleaned))

[<Property>]
let ``every objective has the same value as a cost`` () =
    forAll plans (fun (problem, plan) ->
        let asCost = Terms.asCost (Terms.ofProblem problem) problem
        closeTo (Timeline.planValue problem plan) (Timeline.planValue asCost plan))

[<Property(MaxTest = 300)>]
let ``machines of one kind can swap their sequences`` () =
    forAll (withShopPlan (shop lines allObjectives (0, 4) (2, 4))) (fun (problem, plan) ->
        [ for kind in Symmetry.machineKinds problem do
              let first, last = kind[0], Array.last kind

              let swapped =
                  plan.Sequences
                  |> Array.updateAt first plan.Sequences[last]
                  |> Array.updateAt last plan.Sequences[first]

              isValidInShop problem (Plan.ofSequences swapped)
              .&. closeTo (Timeline.planValue problem plan) (Timeline.value problem swapped) ]
        |> allOf)
