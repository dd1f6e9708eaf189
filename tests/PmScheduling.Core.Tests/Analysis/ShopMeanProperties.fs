module PmScheduling.Core.Tests.ShopMeanProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.Risky
open PmScheduling.Core.Tests.ShopGenerators

let private shopsFor objectives jobs =
    let withRepairs repairs (problem: Problem) =
        { problem with
            Crews = problem.Crews |> Array.map (fun crew -> { crew with Repairs = repairs }) }

    Gen.map2 withRepairs (Gen.elements [ false; true ]) (shop everything objectives jobs (1, 3))

let private shops = shopsFor [ Makespan ]
let private anyMean = shopsFor [ Makespan; TotalTardiness; TotalCost ]

[<Property(MaxTest = 60)>]
let ``no relaxation's makespan is above the simulated mean, and so no bound is`` () =
    forAll (withShopPlan (shops (1, 10))) (fun (problem, plan) ->
        let simulated =
            (Simulation.run (Control.unlimited 1) problem plan 2000 infinity).Value.Makespan

        let mean = simulated.Mean + 5.0 * standardError simulated + unseen 2000 problem

        allOf [ for relaxed in MeanRelaxations.ofProblem problem -> Timeline.planValue relaxed plan |> atMost mean ]
        .&. atMost mean (MeanBound.quick problem))

[<Property(MaxTest = 30)>]
let ``the mean tardiness of a plan is that of an independent simulation, and no bound is above it`` () =
    forAll (withShopPlan (shopsFor [ TotalTardiness ] (1, 8))) (fun (problem, plan) ->
        let simulated =
            (Simulation.run (Control.unlimited 1) (Problem.withObjective Makespan problem) plan 8000 infinity).Value

        let mean = Mean.value problem plan

        let spread =
            (problem.Jobs |> Array.sumBy _.Weight)
            * (6.0 * standardError simulated.Makespan + unseen 8000 problem)

        abs (mean - simulated.MeanTardiness) <= spread + 0.03 * mean
        |> Prop.label $"{mean} should be near {simulated.MeanTardiness}"
        .&. atMost mean (MeanBound.quick problem))

[<Property(MaxTest = 12)>]
let ``in any shop the plan is valid, has its own value, and is no worse than the warm start`` () =
    forAll (withShopPlan (anyMean (0, 6))) (fun (problem, start) ->
        let outcome, value =
            MeanSolver.solve (Control.unlimited 1) problem (ValueSome start)

        isValidInShop problem outcome.Plan
        .&. closeTo (Mean.value problem outcome.Plan) value
        .&. atMost (Mean.value problem start) value
        .&. atMost value outcome.LowerBound)

[<Property(MaxTest = 40)>]
let ``a hurried search for the mean keeps every rule of the shop`` () =
    forAll (withShopPlan (anyMean (1, 12))) (fun (problem, start) ->
        let outcome, _ = MeanSolver.solve (hurried 100) problem (ValueSome start)
        isValidInShop problem outcome.Plan)

[<Property(MaxTest = 3)>]
let ``without a time limit the threads do not change a shop's plan`` () =
    forAll (anyMean (4, 5)) (fun problem ->
        let on threads =
            MeanSolver.solve { Control.unlimited 5 with Threads = threads } problem ValueNone

        on 1 = on 4)

[<Property(MaxTest = 100)>]
let ``a plan stays valid at any size of its crew`` () =
    forAll (Gen.zip (withShopPlan (shops (1, 15))) (Gen.choose (1, 4))) (fun ((problem, plan), size) ->
        let resized =
            { problem with
                Crews = problem.Crews |> Array.map (fun crew -> { crew with Size = size }) }

        isValidInShop resized (CrewSizes.adapt problem plan resized))
