module PmScheduling.Core.Tests.SearchKitProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core

let private smallKeys = Gen.nonEmptyListOf (Gen.choose (0, 9) |> Gen.map float)

[<Property>]
let ``a tournament's winner is the first least key`` () =
    forAll (Gen.zip smallKeys smallKeys) (fun (first, changes) ->
        let keys = Array.ofList first
        let tree = TournamentTree keys

        changes
        |> List.indexed
        |> List.forall (fun (turn, key) ->
            let index = 7 * turn % keys.Length
            keys[index] <- key
            tree.Set(index, key)
            tree.Winner = Array.findIndex ((=) (Array.min keys)) keys))

[<Property>]
let ``moves come up in proportion to their weights`` () =
    forAll (smallKeys |> Gen.map (fun weights -> 1.0 :: List.truncate 8 weights)) (fun weights ->
        let table = MoveTable(List.indexed weights)
        let drawn = List.init 256 table.At

        weights
        |> List.indexed
        |> List.forall (fun (move, weight) ->
            abs (
                float (drawn |> List.filter ((=) move)).Length
                - 256.0 * weight / List.sum weights
            )
            <= 1.0))

[<Property(MaxTest = 20)>]
let ``forked chains draw the same numbers on any threads, and no two draw alike`` () =
    forAll (Gen.zip (Gen.choose (1, 6)) (Gen.choose (0, 1000))) (fun (threads, seed) ->
        let draws count =
            Restarts.fork { Control.unlimited seed with Threads = count } (Rng(seed, 0)) 9 (fun _ rng ->
                rng.NextBits())

        draws threads = draws 1 && Array.distinct (draws 1) = draws 1)

[<Property>]
let ``rounds spend all of a budget and no more`` () =
    forAll (Gen.zip (Gen.choose (1, 500)) (Gen.choose (1, 50))) (fun (total, first) ->
        let budget = Budget(Control.unlimited 1, 1e4 * float total)

        Restarts.inRounds
            budget
            (fun round -> 1e4 * float (first + round))
            (fun _ -> false)
            (fun _ work spent -> spent + work)
            0.0
        |> closeTo (1e4 * float total))

[<Property>]
let ``a bound above a value by more than rounding is not credible`` () =
    forAll (Generators.between 0.001 1e6) (fun value ->
        Proof.isCredible 0.0 (value * (1.0 + 1e-12)) value
        && not (Proof.isCredible 0.0 (value * (1.0 + 1e-7)) value))
