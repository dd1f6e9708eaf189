module PmScheduling.Core.Tests.RuleProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Coupled
open PmScheduling.Core.Tests.ShopGenerators

let private plans = withShopPlan (shop everything allObjectives (1, 40) (1, 5))

[<Property(MaxTest = 400)>]
let ``a rule of any weights dispatches a valid plan, at the timeline's value`` () =
    forAll (Gen.zip plans (Gen.arrayOfLength 10 (Generators.between -4.0 4.0))) (fun ((problem, plan), powers) ->
        let shop = CoupledShop.create problem

        let rule =
            DispatchRule.family shop plan { DispatchRule.usual shop with Weights = Array.map exp powers }

        let budget = Budget(Control.unlimited 1, infinity)

        let found =
            RuleDispatcher(shop, JobQueues.create shop, rule).Run(RuleSearch.opening shop plan, budget).Value

        let dispatched = ListStep.toPlan problem found.Plan

        isValidInShop problem dispatched
        .&. closeTo (Timeline.planValue problem dispatched) found.Value)
