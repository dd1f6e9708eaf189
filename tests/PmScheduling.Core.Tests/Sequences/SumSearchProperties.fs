module PmScheduling.Core.Tests.SumSearchProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.SequenceEngine
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.SumProblems

[<Property(MaxTest = 200)>]
let ``the price of every move equals the change in the timeline`` () =
    forAll (withPlan (sumProblem medium)) (fun (problem, plan) ->
        let instance = SequenceInstance.create problem
        let rng = Rng(1, 0)
        let board = SequenceNeighbourhood(instance, MachineWindow.whole instance plan, 0.0, rng)

        let current () =
            board.Tracks
            |> Array.map (fun track -> board.Steps[track.First .. track.Last - 1] |> Array.map _.Item)

        let isPricedRight () =
            let before = Timeline.value problem (current ())
            let limit = 0.02 * before * rng.NextFloat()
            let limited = board.Change limit
            let priced = board.Change infinity
            let applied = board.Apply()
            let after = Timeline.value problem (current ())
            // On a very old machine, the tabulated wear cancels to about six digits.
            let noise = 1e-6 * (1.0 + max before after)

            abs (priced - (after - before)) <= noise
            && abs (applied - priced) <= noise
            && (if priced <= limit - noise then
                    abs (limited - priced) <= noise
                else
                    limited > limit - 2.0 * noise)

        Seq.forall (fun _ -> not (board.Draw()) || isPricedRight ()) (seq { 1..200 })
        .&. isValid problem (current ()))

[<Property(MaxTest = 500)>]
let ``tabulated wear matches the formula`` () =
    forAll (Gen.zip3 wearingMachine (between 0.3 10.0) (between -30.0 15.0)) (fun (wearing, shape, power) ->
        let machine = { wearing with Shape = shape }
        let age = machine.Scale * exp power

        HazardTable(machine).Repairs age / (machine.RepairTime * exp (power * shape))
        |> closeTo 1.0)

[<Property(MaxTest = 200)>]
let ``the radix sort is a stable sort`` () =
    let key =
        Gen.oneof
            [ between -1e6 1e6
              Gen.elements [ 0.0; -0.0; 1e-300; 7.0; infinity; -infinity ] ]

    forAll (Gen.arrayOf key) (fun keys ->
        RadixSort.ascending keys = (Seq.init keys.Length id |> Seq.sortBy (Array.get keys) |> Array.ofSeq))

[<Property(MaxTest = 300)>]
let ``PMs are placed as well as by trying every choice`` () =
    forAll (withPlan (sumProblem { tiny with Jobs = (1, 9); Machines = (1, 1) })) (fun (problem, plan) ->
        let order = plan[0] |> Array.filter (fun item -> item <> Step.Pm)

        PmPlacement.onMachine never (SequenceInstance.create problem) 0 order
        |> Timeline.machineValue problem 0
        |> closeTo (bestWithOrder problem 0 (List.ofArray order)))

[<Property(MaxTest = 200)>]
let ``every first plan is valid and knows its value`` () =
    forAll (sumProblem { medium with Machines = (1, 12) }) (fun problem ->
        let instance = SequenceInstance.create problem
        let cheapest = FirstPlans.cheapest instance
        let dispatched = FirstPlans.improve (Control.unlimited 1) instance cheapest

        isValid problem cheapest.Plan
        .&. isValid problem dispatched.Plan
        .&. closeTo (Timeline.value problem cheapest.Plan) cheapest.Value
        .&. closeTo (Timeline.value problem dispatched.Plan) dispatched.Value)

[<Property(MaxTest = 150)>]
let ``the local search alone finds the optimum of a tiny problem`` () =
    forAll (sumProblem few) (fun problem ->
        let instance = SequenceInstance.create problem
        let optimum = BruteForce.optimum problem

        let found =
            FirstPlans.cheapest instance
            |> LocalSearch.improve (Control.unlimited 1) instance optimum 3e7 (Rng(1, 0))

        isValid problem found.Plan
        .&. closeTo optimum (Timeline.value problem found.Plan))

[<Property(MaxTest = 20)>]
let ``sweeps of windows improve a random plan`` () =
    forAll (withPlan (problem large TotalCompletion)) (fun (problem, plan) ->
        let instance = SequenceInstance.create problem
        let given = Incumbent.ofSequences instance.Problem plan
        let found = LocalSearch.improve (Control.unlimited 1) instance 0.0 6e6 (Rng(1, 0)) given

        isValid problem found.Plan
        .&. (Timeline.value problem found.Plan < 0.95 * given.Value))
