/// Goals beyond a problem's own objective: room in the calendars, limits, and upkeep.
module PmScheduling.Core.Tests.GoalProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Tests.ShopGenerators

let private tight = shop (everything.Add Feature.LimitedRoom) allObjectives

[<Property(MaxTest = 150)>]
let ``on calendars that end, the optimum is found if there is a plan, and otherwise it is proved that there is none``
    ()
    =
    forAll (tight (1, 4) (1, 2)) (fun problem ->
        let outcome =
            Portfolio.search 0.2 (Control.unlimited 1) (Scorer.ofProblem problem) ValueNone

        match ShopBruteForce.optimum problem with
        | optimum when optimum = infinity -> Prop.ofTestable (outcome.LowerBound = infinity)
        | optimum ->
            closeTo optimum (Timeline.planValue problem outcome.Plan)
            .&. Timeline.hasRoom problem outcome.Plan)

[<Property(MaxTest = 100)>]
let ``the annealing alone finds room wherever there is some`` () =
    forAll (withShopPlan (tight (1, 4) (1, 3))) (fun (problem, plan) ->
        let scorer = Scorer.create problem Goal.room

        let found =
            GeneralSolver.annealing
                1.0
                scorer
                (Control.unlimited 1)
                { Leader = Scorer.rate scorer plan; LowerBound = 0.0 }

        Timeline.hasRoom problem found.Leader.Plan = (ShopBruteForce.optimum problem < infinity))

[<Property(MaxTest = 150)>]
let ``the exact stage finds the least of one objective within a limit on another`` () =
    forAll
        (Gen.zip (withShopPlan (shop everything allObjectives (1, 4) (1, 2))) (Gen.elements allObjectives))
        (fun ((problem, plan), limited) ->
            let other = Problem.withObjective limited problem
            let limit = Timeline.planValue other plan

            let scorer =
                Scorer.create problem (Goal.within (Terms.ofProblem other) limit (Goal.ofProblem problem))

            let result =
                ShopExact.prove
                    infinity
                    scorer
                    (Control.unlimited 0)
                    { Leader = Scorer.rate scorer plan; LowerBound = 0.0 }

            let optimum =
                ShopBruteForce.least
                    problem
                    (fun node -> ShopReference.value problem limited node <= scorer.Goal.Limit)
                    (ShopReference.value problem problem.Objective)

            closeTo optimum result.Leader.Score.Value
            .&. closeTo optimum result.LowerBound
            .&. (result.Leader.Score.Violation = 0.0))

[<Property(MaxTest = 200)>]
let ``the terms of a plan give the value that its steps do one by one`` () =
    forAll (withShopPlan (shop lines allObjectives (0, 20) (1, 4))) (fun (problem, plan) ->
        closeTo (Timeline.value problem plan.Sequences) (Timeline.planValue problem plan))

[<Property(MaxTest = 200)>]
let ``prices state a weighted sum exactly, where they can at all`` () =
    forAll
        (Gen.zip
            (withShopPlan (shop everything [ TotalCost ] (0, 12) (1, 3)))
            (Gen.arrayOfLength 5 (Gen.elements [ 0.0; 0.5; 3.0 ])))
        (fun ((problem, plan), drawn) ->
            let weights =
                { Terms.none with
                    Terms.Makespan = drawn[0]
                    Completion = drawn[1]
                    Tardiness = drawn[2]
                    Spending = drawn[3]
                    SetupTime = drawn[4] }

            let totals = Timeline.totals (Shop.create problem) plan

            let sum, cost =
                Terms.weigh &weights &totals, Timeline.planValue (Terms.asCost weights problem) plan

            if Terms.isCost weights then closeTo sum cost else atMost sum cost)
