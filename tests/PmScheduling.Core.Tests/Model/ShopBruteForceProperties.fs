/// The brute force that judges the shop's solvers is itself checked.
module PmScheduling.Core.Tests.ShopBruteForceProperties

open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests.ShopGenerators

[<Property(MaxTest = 200)>]
let ``no dispatched plan beats brute force`` () =
    forAll (withShopPlan (shop everything allObjectives (0, 5) (1, 3))) (fun (problem, plan) ->
        atMost (Timeline.planValue problem plan) (ShopBruteForce.optimum problem))

[<Property>]
let ``the two brute forces agree on the ideal shop`` () =
    forAll (shop Features.idealShop [ Makespan; TotalCompletion; TotalTardiness ] (0, 5) (1, 3)) (fun problem ->
        closeTo (BruteForce.optimum problem) (ShopBruteForce.optimum problem))
