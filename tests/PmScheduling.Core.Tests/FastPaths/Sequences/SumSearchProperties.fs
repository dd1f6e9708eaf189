module PmScheduling.Core.Tests.SumSearchProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.SumProblems

let private searchFrom start bound work problem =
    (SequenceImprover.improve
        SequenceMethod.Annealing
        (SearchModel.create problem)
        work
        (Rng(1, 0))
        (Control.unlimited 1)
        { Best = start; Bound = bound })
        .Best

[<Property(MaxTest = 300)>]
let ``the ideal shop's step equals the timeline's`` () =
    forAll (withPlan (sumProblem { medium with Machines = (1, 1) })) (fun (problem, plan) ->
        let machine = problem.Machines[0]

        let advance state item =
            if item = Item.Pm then
                IdealState.afterPm machine state
            else
                IdealState.afterJob machine (WeightedJob.ofItem problem item) state

        (Array.fold advance (IdealState.start machine) plan[0]).Cost
        |> closeTo (Timeline.value problem plan))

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
        let order = plan[0] |> Array.filter (fun item -> item <> Item.Pm)

        PmPlacement.onMachine never (SearchModel.create problem) 0 order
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
        let optimum = BruteForce.optimum problem

        let found =
            searchFrom (FirstPlans.cheapest (SequenceInstance.create problem)) optimum 3e7 problem

        isValid problem found.Plan
        .&. closeTo optimum (Timeline.value problem found.Plan))

[<Property(MaxTest = 20)>]
let ``sweeps of windows improve a random plan`` () =
    forAll (withPlan (problem large TotalCompletion)) (fun (problem, plan) ->
        let given = Incumbent.ofSequences problem plan
        let found = searchFrom given 0.0 6e6 problem

        isValid problem found.Plan
        .&. (Timeline.value problem found.Plan < 0.95 * given.Value))
