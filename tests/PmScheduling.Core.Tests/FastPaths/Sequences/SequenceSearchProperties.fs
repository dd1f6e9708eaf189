module PmScheduling.Core.Tests.SequenceSearchProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.ShopGenerators

let private improveBy (search: FastSearch) effort control bound problem plan =
    (search.Improve effort problem control { Best = Incumbent.ofPlan problem plan; Bound = bound }).Best

/// By the most special search that suits the problem.
let private improve effort control bound problem plan =
    let search =
        [ SequencesPath.descent
          SequencesPath.worm
          SequencesPath.ruinAndRecreate
          SequencesPath.annealing ]
        |> List.find (fun each -> each.Suits problem)

    improveBy search effort control bound problem plan

let private small = shop lines allObjectives (0, 40) (1, 5)

/// Large enough to be searched in windows.
let private large = shop lines allObjectives (1100, 1300) (1, 12)

[<Property(MaxTest = 300)>]
let ``the search finds the optimum of a tiny problem`` () =
    forAll (withShopPlan (shop lines allObjectives (0, 5) (1, 3))) (fun (problem, plan) ->
        let optimum = ShopBruteForce.optimum problem
        let found = improve 1.0 (Control.unlimited 1) optimum problem plan
        isValidInShop problem found.Plan .&. closeTo optimum found.Value)

[<Property(MaxTest = 100)>]
let ``the search gives a valid plan that knows its value, and is no worse than its start`` () =
    forAll (withShopPlan (Gen.frequency [ 5, small; 1, large ])) (fun (problem, plan) ->
        let found = improve 0.005 (Control.unlimited 1) 0.0 problem plan

        isValidInShop problem found.Plan
        .&. (found.Value = Timeline.planValue problem found.Plan)
        .&. (found.Value <= Timeline.planValue problem plan))

/// The problem without wear, where the special searches apply, must reach the optimum that the exact stage proves.
let private reachesProvedOptimum (search: FastSearch) (worn: Problem, plan: Plan) =
    let problem =
        { worn with
            Machines =
                worn.Machines
                |> Array.map (fun machine -> { machine with Shape = 1.0; Ready = 0.0 }) }

    let start =
        Plan.ofSequences (
            plan.Sequences
            |> Array.mapi (fun index steps ->
                MachineWindow.toSequence problem index (Item.jobsOf steps[problem.Machines[index].Fixed.Length ..]))
        )

    search.Suits problem
    ==> lazy
        (let proved = Standings.proved problem start

         let found =
             improveBy search 0.5 (Control.unlimited 1) proved.LowerBound problem start

         isValidInShop problem found.Plan
         .&. closeTo proved.Leader.Score.Value found.Value)

[<Property(MaxTest = 40)>]
let ``iterated descent finds the optimum on one machine`` () =
    let features = set [ Feature.Speeds; Feature.Setups; Feature.Changeovers ]
    forAll (withShopPlan (shop features allObjectives (8, 9) (1, 1))) (reachesProvedOptimum SequencesPath.descent)

[<Property(MaxTest = 40)>]
let ``ruin and recreate finds the least makespan with changeovers`` () =
    let features = lines - set [ Feature.Releases; Feature.Unbroken; Feature.MaxAge ]

    forAll
        (withShopPlan (shop features [ Makespan ] (3, 7) (2, 3)))
        (reachesProvedOptimum SequencesPath.ruinAndRecreate)

[<Property(MaxTest = 40)>]
let ``annealing finds the optimum on parallel machines`` () =
    let features =
        set [ Feature.Speeds; Feature.Setups; Feature.Releases; Feature.Fixed ]

    forAll
        (withShopPlan (shop features [ TotalCompletion; TotalTardiness ] (5, 8) (2, 3)))
        (reachesProvedOptimum SequencesPath.annealing)

[<Property(MaxTest = 12)>]
let ``the search gives one plan on any number of threads`` () =
    forAll (withShopPlan (Gen.oneof [ small; large ])) (fun (problem, plan) ->
        let on threads =
            (improve 0.005 { Control.unlimited 1 with Threads = threads } 0.0 problem plan).Plan

        on 3 = on 1)

[<Property(MaxTest = 15)>]
let ``sweeps of windows improve a random plan with every feature`` () =
    forAll
        (withShopPlan (shop (lines.Remove Feature.Fixed) [ TotalCompletion ] (1100, 1300) (1, 12)))
        (fun (problem, plan) ->
            let start: Bracket<Sequences> =
                { Best = Incumbent.ofSequences problem plan.Sequences; Bound = 0.0 }

            let found =
                SequenceImprover.improve
                    SequenceMethod.Annealing
                    (SearchModel.create problem)
                    2e7
                    (Rng(1, 0))
                    (Control.unlimited 1)
                    start

            isValidInShop problem (Plan.ofSequences found.Best.Plan)
            .&. (found.Best.Value < 0.97 * start.Best.Value))

[<Property(MaxTest = 300)>]
let ``placing the PMs anew keeps a plan valid and no worse`` () =
    forAll (withShopPlan small) (fun (problem, plan) ->
        let given = Incumbent.ofSequences problem plan.Sequences

        let placed =
            PmPlacement.improve (Control.unlimited 1) (SearchModel.create problem) given

        isValidInShop problem (Plan.ofSequences placed.Plan)
        .&. atMost given.Value placed.Value)
