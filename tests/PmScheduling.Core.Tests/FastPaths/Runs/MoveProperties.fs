module PmScheduling.Core.Tests.MakespanMoveProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.MakespanProblems

let private ends problem plan =
    Array.mapi (Timeline.machineValue problem) plan

let private planOf (runs: RunPlan) =
    RunPlans.toSequences runs runs.RunOf runs.NextRun

/// Sums that are kept up move by move carry the rounding of the largest value that they have passed through.
let private agrees (scale: float) (expected: float[]) (actual: float[]) =
    Array.forall2 (fun left right -> abs (left - right) <= 1e-9 * scale) expected actual


let private started = withPlan (supported { medium with Jobs = (1, 30) })

[<Property(MaxTest = 200)>]
let ``a run plan ends no machine later than the plan that it was made from`` () =
    forAll started (fun (problem, plan) ->
        Array.map2 atMost (ends problem plan) (ends problem (planOf (RunPlans.ofSequences problem plan)))
        |> allOf)

[<Property(MaxTest = 100)>]
let ``incremental prices equal the timeline after every move`` () =
    forAll (Gen.zip started (Gen.choose (0, 1000))) (fun ((problem, plan), seed) ->
        let runs = RunPlans.ofSequences problem plan

        let cost =
            SoftMakespan.create (MakespanInstance.create problem (Timeline.value problem plan)) runs [||] false

        SoftMakespan.aimBelow cost runs (0.9 * Timeline.value problem plan)
        let moves = RunNeighbourhood(runs, cost, Rng(seed, 0))
        let scale = ref (1.0 + Timeline.value problem plan)

        [ for move in 1..150 do
              // Taking some moves and refusing others exercises both the commit and the undo.
              moves.TryMove(if move % 2 = 0 then 1e300 else 0.0) |> ignore
              let moved = planOf runs
              scale.Value <- max scale.Value (Timeline.value problem moved)

              isValid problem moved
              .&. agrees
                      scale.Value
                      (Array.map2 OwnTime.ofClock problem.Machines (ends problem moved))
                      (runs.Machines |> Array.map _.End) ]
        |> allOf)

[<Property(MaxTest = 200)>]
let ``the first plan is valid, and stays so when two machines swap their work`` () =
    forAll (Gen.zip (supported medium) (Gen.choose (0, 1000))) (fun (problem, seed) ->
        let horizon = OwnTime.horizon problem.Machines (Problem.totalLoad problem)
        let plan = ListScheduling.build problem horizon
        let rng = Rng(seed, 0)

        [ plan; MachineSwap.ofLatest rng problem (50.0, true) plan ]
        |> List.forall (isValid problem))

[<Property>]
let ``without wear the first plan is within a third of the optimum, as longest-first is`` () =
    forAll (packing tiny) (fun problem ->
        ListScheduling.build problem (OwnTime.horizon problem.Machines (Problem.totalLoad problem))
        |> Timeline.value problem
        |> atMost (4.0 / 3.0 * BruteForce.optimum problem))
