/// The makespan under `MaxAge`, on machines that would otherwise take the fast path for runs.
module PmScheduling.Core.Tests.MaxAgeProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core

let private limited jobs machines =
    let features =
        Features.idealShop + set [ Feature.Speeds; Feature.Calendars; Feature.MaxAge ]

    ShopGenerators.shop features [ Makespan ] jobs machines
    |> Gen.filter (Features.has Feature.MaxAge)
    |> ShopGenerators.withShopPlan

let private improved effort problem plan =
    (Portfolio.search effort (Control.unlimited 1) (Scorer.ofProblem problem) (ValueSome plan)).Plan

[<Property(MaxTest = 60)>]
let ``the search keeps maxAge, and is never worse than its start`` () =
    forAll (limited (0, 60) (1, 6)) (fun (problem, plan) ->
        let best = improved 0.005 problem plan

        isValidInShop problem best
        .&. (Timeline.planValue problem best <= Timeline.planValue problem plan))

[<Property(MaxTest = 100)>]
let ``under maxAge the search finds the optimum of a tiny problem`` () =
    forAll (limited (1, 5) (1, 3)) (fun (problem, plan) ->
        Timeline.planValue problem (improved 1.0 problem plan)
        |> closeTo (ShopBruteForce.optimum problem))
