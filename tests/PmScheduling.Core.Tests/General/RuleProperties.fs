module PmScheduling.Core.Tests.RuleProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Tests.ShopGenerators

let private plans = withShopPlan (shop everything allObjectives (1, 40) (1, 5))

[<Property(MaxTest = 400)>]
let ``a rule of any weights dispatches a valid plan, at the timeline's value`` () =
    forAll (Gen.zip plans (Gen.arrayOfLength 10 (Generators.between -4.0 4.0))) (fun ((problem, plan), powers) ->
        let scorer, index = Scorer.ofProblem problem, ShopIndex.create problem

        let rule =
            DispatchRule.family scorer index plan { DispatchRule.usual scorer with Weights = Array.map exp powers }

        let budget = Budget(Control.unlimited 1, infinity)
        let dispatcher = RuleDispatcher(scorer.Shop, index, JobQueues.create index, rule)

        let struct (steps, totals) =
            dispatcher.Run(RuleSearch.opening scorer.Shop plan, budget).Value

        let dispatched = ListStep.toPlan scorer.Shop steps

        isValidInShop problem dispatched
        .&. closeTo (Timeline.planValue problem dispatched) (Timeline.valueOf problem totals))
