module PmScheduling.Core.Tests.TradeoffProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests.ShopGenerators

let private isOnFront against (problem: Problem) =
    let front =
        Tradeoff.front (Control.unlimited 0) (System.Action<int> ignore) problem against 6

    let truth = ShopBruteForce.front problem against

    let near left right =
        abs (left - right) <= 1e-7 * (1.0 + abs right)

    let cheapest = truth |> List.map fst |> List.min
    let least = truth |> List.map snd |> List.min

    allOf
        [ for point in front.Points do
              isValidInShop problem point.Plan
              closeTo (Timeline.planValue problem point.Plan) point.Cost

              truth
              |> List.exists (fun (cost, value) -> near cost point.Cost && near value point.Value)
              |> Prop.label $"({point.Cost}, {point.Value}) should be in {truth}" ]
    .&. front.IsProved
    .&. (front.Points.Length <= 6)
    .&. atMost (cheapest * (1.0 + 2e-5) + 2e-5) front.Points[0].Cost
    .&. atMost (least + 1e-3 * front.Points[0].Value) (Array.last front.Points).Value

let private tiny = shop everything [ TotalCost ] (2, 4) (1, 2)

[<Property(MaxTest = 80)>]
let ``every point against makespan is on brute force's front, from end to end`` () = forAll tiny (isOnFront Makespan)

[<Property(MaxTest = 80)>]
let ``every point against tardiness is on brute force's front, from end to end`` () =
    forAll tiny (isOnFront TotalTardiness)
